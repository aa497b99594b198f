package dev.partita.distributions;

/** Student's t distribution, to 1e-10 relative down to tails of 1e-300. Infinite df give the standard normal. */
public final class StudentT {
    private StudentT() {}

    /** Returns the probability of exceeding {@code t}. */
    public static double upperTail(double t, double df) {
        Parameters.requireDf(df);
        if (Double.isNaN(t)) {
            return t;
        }
        double half = ofMagnitude(Math.abs(t), df).upper() / 2;
        return t >= 0 ? half : 1 - half;
    }

    /** Returns the point that is exceeded with probability {@code p}. */
    public static double upperQuantile(double p, double df) {
        Parameters.requireDf(df);
        Parameters.requireProbability(p);
        return p > 0.5 ? -upperQuantile(1 - p, df) : Quantiles.positive(2 * p, 2, t -> ofMagnitude(t, df));
    }

    private static Tails ofMagnitude(double t, double df) {
        return Double.isInfinite(df)
                ? IncompleteGamma.tails(0.5, t * t / 2)
                : IncompleteBeta.ofRatio(0.5, df / 2, t * t, 2 * Math.log(t));
    }
}
