package dev.partita.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Prints numbers for people. It goes through BigDecimal, so the locale cannot change a digit or a mark. */
public final class Numbers {
    private Numbers() {}

    /** The texts of a column, with its values on one number of decimals where that shows them all. */
    public static String[] column(Table table, int column, Look look) {
        // The two ends of an interval share their decimals.
        int lower = table.headers().size() - 2;
        int decimals =
                lower >= 0 && column >= lower && table.headers().get(lower).equals("Lower")
                        ? Math.max(decimals(table, lower, look), decimals(table, lower + 1, look))
                        : decimals(table, column, look);
        String[] texts = new String[table.rows().size()];
        for (int row = 0; row < texts.length; row++) {
            texts[row] = print(table.rows().get(row).get(column), decimals, look);
        }
        return texts;
    }

    private static int decimals(Table table, int column, Look look) {
        double smallest = Double.POSITIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        boolean whole = true;
        for (List<Cell> row : table.rows()) {
            double value = row.get(column).value();
            if (row.get(column).style() == Cell.Style.VALUE && Double.isFinite(value)) {
                smallest = value == 0 ? smallest : Math.min(smallest, Math.abs(value));
                lowest = Math.min(lowest, value);
                highest = Math.max(highest, value);
                whole &= value == Math.rint(value);
            }
        }
        double largest = Math.max(Math.abs(lowest), Math.abs(highest));
        // Four digits of the smallest value, within reason; and always enough to tell the ends apart.
        int decimals = Math.max(0, Math.min(decimalsFor(smallest, 4), Math.max(3, decimalsFor(largest, 5))));
        int apart = highest > lowest ? Math.min(decimalsFor(highest - lowest, 2), decimalsFor(largest, 15)) : 0;
        decimals = apart > 6 ? decimals : Math.max(decimals, apart);
        return look == Look.SPSS
                ? Math.max(3, Math.min(decimals, decimalsFor(largest, 3)))
                : whole ? 0 : Math.max(1, decimals);
    }

    private static int decimalsFor(double magnitude, int digits) {
        return magnitude > 0 && Double.isFinite(magnitude) ? digits - 1 - (int) Math.floor(Math.log10(magnitude)) : 0;
    }

    private static String print(Cell cell, int decimals, Look look) {
        double value = cell.value();
        if (cell.style() == Cell.Style.TEXT) {
            return cell.text();
        }
        if (!Double.isFinite(value)) {
            return !Double.isNaN(value) ? (value > 0 ? "Inf" : "-Inf") : look == Look.SPSS ? "." : "NA";
        }
        String text =
                switch (cell.style()) {
                    case COUNT -> df(value);
                    case RATIO -> Math.abs(value) >= 1e9 ? scientific(value, 4) : fixed(value, look == Look.R ? 4 : 3);
                    case P -> p(value, look);
                    default ->
                        value != 0
                                        && (Math.abs(value) >= 1e15
                                                || decimals > 9
                                                || Math.abs(value) < Math.pow(10, -decimals))
                                ? scientific(value, 4)
                                : fixed(value, Math.min(decimals, 9));
                };
        return look == Look.SPSS && !text.contains("e") ? withoutLeadingZero(text) : text;
    }

    /** Never a bare 0. */
    public static String p(double p, Look look) {
        return switch (look) {
            case SPSS -> p < 0.001 ? "<.001" : withoutLeadingZero(fixed(p, 3));
            case R -> p < 2.2e-16 ? "< 2.2e-16" : p < 1e-4 ? scientific(p, 4) : significant(p, 4);
            case PARTITA -> p < 1e-300 ? "<1e-300" : p < 1e-4 ? scientific(p, 2) : fixed(p, p < 1e-3 ? 5 : 4);
        };
    }

    public static String df(double df) {
        return fixed(df, df == Math.rint(df) ? 0 : 2);
    }

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : "NA";
    }

    /** For a number in a sentence: no trailing zeros, and the whole part intact. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value) || (value != 0 && (Math.abs(value) < 1e-5 || Math.abs(value) >= 1e15))) {
            return Double.isFinite(value) ? scientific(value, digits) : "NA";
        }
        return new BigDecimal(fixed(value, Math.max(0, decimalsFor(Math.abs(value), digits))))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String scientific(double value, int digits) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent)
                        .setScale(digits - 1, RoundingMode.HALF_UP)
                        .toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    public static String withoutLeadingZero(String number) {
        return number.startsWith("0.")
                ? number.substring(1)
                : number.startsWith("-0.") ? "-" + number.substring(2) : number;
    }

    public static String confidence(double alpha) {
        return BigDecimal.ONE
                        .subtract(BigDecimal.valueOf(alpha))
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
