package dev.partita.io.read.text;

import dev.partita.ColumnUse;
import dev.partita.io.read.table.BadValue;
import dev.partita.io.read.table.ColumnBuffer;
import dev.partita.io.read.table.DataSource;
import dev.partita.io.read.table.LabelBuffer;
import dev.partita.io.read.table.NumberBuffer;
import dev.partita.io.read.table.NumberDetection;
import dev.partita.io.read.table.ReadLimits;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.read.table.Reading;
import dev.partita.io.read.table.RowBlock;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Delimited text. A bounded prefix settles the dialect; the rest streams through in pieces that parse in parallel. */
public final class TextSource implements DataSource {
    private static final int PREFIX = 1 << 15;

    private final InputStream source;
    private final ReadOptions options;
    private final Utf8Stream text;
    private final Dialect dialect;
    private final byte[] prefix;
    /** The fields that a row must have: up to the last named column. */
    private final int named;

    private @Nullable NumberDetection numbers;

    public TextSource(InputStream source, ReadOptions options) throws IOException {
        this.source = source;
        this.options = options;
        text = Utf8Stream.of(source, options.charset());
        byte[] start = text.bytes().readNBytes(PREFIX);
        int asked = PREFIX;
        for (; start.length == asked && asked <= ReadLimits.LINE.most() && lineBreaks(start, 40) < 40; asked *= 2) {
            start = Arrays.copyOf(start, 2 * asked);
            start = Arrays.copyOf(start, asked + text.bytes().readNBytes(start, asked, asked));
        }
        if (start.length > ReadLimits.LINE.most()
                && lineBreaks(Arrays.copyOf(start, (int) ReadLimits.LINE.most() + 1), 1) == 0) {
            throw ReadLimits.LINE.exceeded("Line 1 is longer; check that the file has line ends.");
        }
        prefix = start;
        dialect = Dialect.detect(prefix, start.length < asked, options);
        int last = dialect.names().size();
        while (last > 0 && dialect.names().get(last - 1).isEmpty()) {
            last--;
        }
        named = last;
        for (String name : dialect.names()) {
            if (name.length() > ReadLimits.FIELD.most()) {
                throw ReadLimits.FIELD.exceeded(
                        "A name in line " + dialect.headerLine() + " is longer; check the delimiter and the quotes.");
            }
        }
    }

    private static int lineBreaks(byte[] bytes, int enough) {
        int count = 0;
        for (int at = 0; at < bytes.length && count < enough; at++) {
            count += bytes[at] == '\n' || bytes[at] == '\r' ? 1 : 0;
        }
        return count;
    }

    @Override
    public List<String> columnNames() {
        return dialect.names();
    }

    @Override
    public Blocks read(List<ColumnUse> uses) {
        int[] positions = positions(uses);
        List<List<String>> samples = new ArrayList<>();
        for (int position : positions) {
            List<String> values = new ArrayList<>();
            for (List<String> row : dialect.sample()) {
                values.add(position < row.size() ? row.get(position) : "");
            }
            samples.add(values);
        }
        NumberDetection.Convention convention =
                switch (dialect.delimiter()) {
                    case ',' -> NumberDetection.Convention.POINT;
                    case ';' -> NumberDetection.Convention.COMMA;
                    default -> NumberDetection.Convention.NONE;
                };
        NumberDetection detected = new NumberDetection(
                uses,
                samples,
                () -> dialect.sample().stream().flatMap(List::stream).toList(),
                options.decimal(),
                convention);
        numbers = detected;
        InputStream data = new SequenceInputStream(
                new ByteArrayInputStream(prefix, dialect.dataStart(), prefix.length - dialect.dataStart()),
                text.bytes());
        Splitter splitter = new Splitter(data, dialect.delimiter(), dialect.dataLine());
        return () -> {
            Splitter.Piece piece = splitter.next();
            return piece == null ? null : () -> parse(piece, uses, positions, detected);
        };
    }

    private RowBlock parse(Splitter.Piece piece, List<ColumnUse> uses, int[] positions, NumberDetection detected) {
        // Blank lines must not size the buffers of a wide file: a full row takes a byte for each field.
        int capacity = options.ragged() ? piece.lines : Math.min(piece.lines, piece.length / Math.max(1, named) + 1);
        RowBlock block = new RowBlock(uses, detected::style, options.missing(), capacity, "line", piece.firstLine);
        Tokenizer record = new Tokenizer(piece.bytes, piece.length, dialect.delimiter());
        try {
            while (record.next()) {
                addRecord(record, block, positions, piece.firstLine);
            }
        } catch (BadValue value) {
            throw block.refusal(value);
        }
        return block;
    }

    private void addRecord(Tokenizer record, RowBlock block, int[] positions, long firstLine) {
        boolean usual = record.count == named
                && !record.malformed
                && record.ends[0] > record.starts[0]
                && record.ends[named - 1] - record.starts[0] <= ReadLimits.FIELD.most();
        if (!usual && !isData(record, firstLine + record.line)) {
            return;
        }
        int row = block.addRow(record.line);
        for (int i = 0; i < positions.length; i++) {
            int field = positions[i];
            ColumnBuffer column = block.column(i);
            if (field >= record.count) {
                column.setMissing(row);
            } else if (column instanceof NumberBuffer values) {
                values.setBytes(row, record.bytes, record.starts[field], record.ends[field]);
            } else {
                ((LabelBuffer) column).setBytes(row, record.bytes, record.starts[field], record.ends[field]);
            }
        }
    }

    /** False for a blank record. One of the wrong shape is refused. */
    private boolean isData(Tokenizer record, long line) {
        for (int field = 0; field < record.count; field++) {
            if (record.ends[field] - record.starts[field] > ReadLimits.FIELD.most()) {
                throw ReadLimits.FIELD.exceeded(
                        "A field in line " + line + " is longer; look there for a quote that is never closed.");
            }
        }
        if (record.malformed) {
            throw ErrorCode.BAD_DATA.refuse("At line " + line
                    + " a quote is never closed, or text follows it. Inside quotes, write a quote twice.");
        }
        if (record.isBlankFrom(0) || (record.count == 1 && record.text(0).isEmpty())) {
            return false;
        }
        boolean mayEndEarly = options.ragged() && dialect.delimiter() != ' ';
        if ((record.count < named && !mayEndEarly)
                || !record.isBlankFrom(dialect.names().size())) {
            throw ErrorCode.BAD_DATA.refuse(
                    "At line " + line + ", starting " + Words.quote(record.text(0)) + ", there are " + record.count
                            + " fields where the header in line " + dialect.headerLine() + " has " + named
                            + ". Correct or remove the line, quote values that hold the delimiter, or set the option 'delimiter'.");
        }
        return true;
    }

    @Override
    public Reading reading() {
        List<String> notes = new ArrayList<>(numbers == null ? List.of() : numbers.notes());
        if (dialect.rowNames()) {
            notes.add("the first column holds row names");
        }
        return new Reading(
                "text",
                Optional.of(text.encoding().name()),
                Optional.of(String.valueOf((char) dialect.delimiter())),
                numbers == null ? Optional.empty() : Optional.of(numbers.decimal()),
                Optional.empty(),
                OptionalInt.of(dialect.headerLine()),
                notes);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
