package dev.partita.io.table;

/** A text or a number in a table. The style of its column decides how a number is printed. */
public record Cell(String text, double value, Style style) {
    public static final Cell BLANK = text("");

    public enum Style {
        TEXT,
        /** Whole, or with two decimals when it is not. */
        COUNT,
        /** In the units of the data, with as many decimals as the column needs. */
        VALUE,
        /** A test statistic or a share. */
        RATIO,
        P
    }

    public static Cell text(String text) {
        return new Cell(text, Double.NaN, Style.TEXT);
    }

    public static Cell count(double value) {
        return new Cell("", value, Style.COUNT);
    }

    public static Cell count(long value) {
        return count((double) value);
    }

    public static Cell value(double value) {
        return new Cell("", value, Style.VALUE);
    }

    public static Cell ratio(double value) {
        return new Cell("", value, Style.RATIO);
    }

    public static Cell p(double value) {
        return new Cell("", value, Style.P);
    }
}
