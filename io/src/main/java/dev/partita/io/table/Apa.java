package dev.partita.io.table;

import dev.partita.result.Estimate;
import java.util.Map;
import java.util.stream.Collectors;

/** The pieces of a sentence in APA style. */
public final class Apa {
    public static final String PARTIAL_ETA = "partial \u03B7\u00B2";

    public static final String CHI_SQUARED = "\u03C7\u00B2";

    private Apa() {}

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not estimable" : value > 0 ? "\u221E" : "-\u221E";
        }
        return Math.abs(value) < 0.1 && value != 0 ? Numbers.significant(value, 2) : Numbers.fixed(value, 2);
    }

    /** As in ", 95% CI [1.20, 3.40]"; empty if there are no limits. */
    public static String interval(double alpha, double lower, double upper) {
        return Double.isNaN(lower)
                ? ""
                : ", " + Numbers.confidence(alpha) + " CI [" + number(lower) + ", " + number(upper) + "]";
    }

    /** As in " for dose = 5 and sex = f"; empty without levels. */
    public static String where(Map<String, String> levels) {
        return levels.isEmpty()
                ? ""
                : levels.entrySet().stream()
                        .map(level -> level.getKey() + " = " + level.getValue())
                        .collect(Collectors.joining(" and ", " for ", ""));
    }

    /** The rest of a sentence about an estimate with a t test. */
    public static String estimate(Estimate row, double alpha) {
        return " was " + number(row.estimate()) + interval(alpha, row.lower(), row.upper())
                + (Double.isNaN(row.p()) ? "" : ", " + test("t", row.df(), Double.NaN, row.t(), row.p())) + ".";
    }

    public static String statistic(String symbol, double df, double errorDf, double value) {
        String freedom = Double.isNaN(df)
                ? ""
                : "(" + Numbers.df(df) + (Double.isNaN(errorDf) ? "" : ", " + Numbers.df(errorDf)) + ")";
        return Double.isFinite(value)
                ? symbol + freedom + " = " + Numbers.fixed(value, 2)
                : symbol + " could not be computed";
    }

    public static String p(double p) {
        return "p " + (p > 0.999 ? "> .999" : p < 0.001 ? "< .001" : "= " + Numbers.p(p, Look.SPSS));
    }

    /** A quantity that cannot pass 1, which has no leading zero. */
    public static String share(String symbol, double value) {
        return Double.isNaN(value)
                ? symbol + " was undefined"
                : symbol + " = " + Numbers.withoutLeadingZero(Numbers.fixed(value, 2));
    }

    /** As in "F(2, 44) = 6.54, p = .003". */
    public static String test(String symbol, double df, double errorDf, double value, double p) {
        return statistic(symbol, df, errorDf, value) + (Double.isNaN(p) ? "" : ", " + p(p));
    }
}
