package dev.partita.io.table;

/** The pieces of a sentence in APA style. */
public final class Apa {
    public static final String PARTIAL_ETA = "partial \u03B7\u00B2";

    private Apa() {}

    public static String statistic(String symbol, double df, double errorDf, double value) {
        String freedom = Double.isNaN(df)
                ? ""
                : "(" + Numbers.df(df) + (Double.isNaN(errorDf) ? "" : ", " + Numbers.df(errorDf)) + ")";
        return Double.isFinite(value) ? symbol + freedom + " = " + Numbers.fixed(value, 2) : "no test";
    }

    public static String p(double p) {
        return "p " + (p > 0.999 ? "> .999" : p < 0.001 ? "< .001" : "= " + Numbers.p(p, Look.SPSS));
    }

    /** A quantity that cannot pass 1, which has no leading zero. */
    public static String share(String symbol, double value) {
        return symbol + " = " + Numbers.withoutLeadingZero(Numbers.fixed(value, 2));
    }

    /** As in "F(2, 44) = 6.54, p = .003". */
    public static String test(String symbol, double df, double errorDf, double value, double p) {
        return statistic(symbol, df, errorDf, value) + (Double.isNaN(p) ? "" : ", " + p(p));
    }
}
