package dev.partita.io.read.excel;

import dev.partita.io.read.table.BadValue;
import dev.partita.io.read.table.ColumnBuffer;
import dev.partita.io.read.table.LabelBuffer;
import dev.partita.io.read.table.MissingMarkers;
import dev.partita.io.read.table.NumberStyle;
import dev.partita.io.support.Words;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** The value of a cell as its user sees it: a formula by its cached result, a date as a label. */
final class CellValues {
    /** Quoted text, escapes, colours and locales in a number format, whose letters do not make it a date. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|General");

    private final boolean from1904;
    private final boolean calculated;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    /** {@code calculated} says that the sheet's formulas have been run, so an empty result is really empty. */
    CellValues(boolean from1904, boolean calculated) {
        this.from1904 = from1904;
        this.calculated = calculated;
    }

    static boolean hasResult(@Nullable Cell cell) {
        return cell != null && cell.getType() == CellType.FORMULA && cell.getValue() != null;
    }

    /** The library reports a result of "" and a result that was never stored alike. */
    private boolean lacksResult(Cell cell) {
        return cell.getType() == CellType.FORMULA
                && cell.getValue() == null
                && (cell.getRawValue() == null
                        || !(calculated || cell.getFormula().contains("\"\"")));
    }

    static String text(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        return value instanceof BigDecimal number
                ? LabelBuffer.spelling(number.doubleValue())
                : value instanceof Boolean truth
                        ? (truth ? "TRUE" : "FALSE")
                        : value == null ? "" : NumberStyle.trim(value.toString());
    }

    static boolean isEmpty(@Nullable Cell cell) {
        return cell == null
                || (cell.getType() != CellType.FORMULA
                        && !(cell.getValue() instanceof BigDecimal)
                        && text(cell).isEmpty());
    }

    void read(@Nullable Cell cell, String column, ColumnBuffer target, MissingMarkers missing, int row) {
        if (cell != null && cell.getValue() instanceof BigDecimal number) {
            double value = number.doubleValue();
            if (isDate(cell) && value >= 0 && value < 3e6) {
                // Excel counts a 29 February 1900, so its days are right from March of that year.
                LocalDateTime epoch = from1904
                        ? LocalDateTime.of(1904, 1, 1, 0, 0)
                        : LocalDateTime.of(1899, 12, value < 60 ? 31 : 30, 0, 0);
                LocalDateTime moment = epoch.plusSeconds(Math.round(value * 86_400));
                if (value < 1) {
                    target.setText(row, moment.toLocalTime().toString());
                } else {
                    target.setDate(row, moment);
                }
            } else {
                target.setNumber(row, value);
            }
            return;
        }
        String text = text(cell);
        if (cell != null && lacksResult(cell)) {
            throw new BadValue(
                    column,
                    "has a formula without a stored result. Open the workbook in a spreadsheet and save it again.");
        }
        if (text.startsWith("#") && (text.endsWith("!") || text.equals("#NAME?")) && !missing.matches(text)) {
            throw new BadValue(
                    column, "has the error " + Words.quote(text) + ". Correct it, or list it in the option 'missing'.");
        }
        if (text.isEmpty()) {
            target.setMissing(row);
        } else {
            target.setText(row, text);
        }
    }

    private boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        if (format == null) {
            // The built-in East Asian date formats, which have no stored code.
            return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
        }
        return dateFormats.computeIfAbsent(
                format,
                code -> LITERALS.matcher(code)
                        .replaceAll("")
                        .chars()
                        .anyMatch(letter -> "ymdhsYMDHS".indexOf(letter) >= 0));
    }
}
