package dev.partita.io.read.table;

import dev.partita.DataTable;
import dev.partita.io.support.Words;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;

/** One column of a {@link RowBlock}. A value that cannot be read throws {@link BadValue}. */
public abstract sealed class ColumnBuffer permits NumberBuffer, LabelBuffer {
    final String name;
    final NumberStyle style;
    final MissingMarkers missing;

    ColumnBuffer(String name, NumberStyle style, MissingMarkers missing) {
        this.name = name;
        this.style = style;
        this.missing = missing;
    }

    public abstract void setText(int row, String text);

    public abstract void setNumber(int row, double value);

    public abstract void setMissing(int row);

    /** A date is a label, in ISO form so that it sorts in time. */
    public final void setDate(int row, LocalDateTime moment) {
        setText(
                row,
                moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? moment.toLocalDate().toString()
                        : moment.toString());
    }

    /** Whether the caller lists this number as a marker of missing values. */
    public final boolean isMarker(double value) {
        return missing.matches(value);
    }

    /** Copies a value from a buffer of the same kind. */
    public abstract void copy(int row, ColumnBuffer source, int sourceRow);

    abstract void addTo(DataTable.Builder table, int rows);

    final String decode(byte[] bytes, int start, int end) {
        String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') >= 0
                && !Arrays.equals(text.getBytes(StandardCharsets.UTF_8), Arrays.copyOfRange(bytes, start, end))) {
            throw new BadValue(
                    name,
                    "has " + Words.quote(text) + ", which is not UTF-8 as the start of the file was."
                            + " Name the file's encoding with the option 'encoding' (--encoding windows-1252).");
        }
        return text;
    }
}
