package dev.partita.io.read.sheet;

import dev.partita.io.read.table.NumberStyle;
import java.util.List;

/** One of the first rows of a sheet, as trimmed text. */
public record SampleRow(long line, List<String> cells) {
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** A quick guess, for telling numbers from words and units: it starts with a digit, or with a sign or currency before one. */
    static boolean looksNumeric(String cell) {
        int first = 0;
        while (first < cell.length() && !Character.isDigit(cell.charAt(first))) {
            first++;
        }
        return first < cell.length() && cell.indexOf('/') < 0 && (first == 0 || NumberStyle.isNumber(cell));
    }
}
