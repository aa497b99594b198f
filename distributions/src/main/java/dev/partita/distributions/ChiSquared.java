package dev.partita.distributions;

/** The chi-squared distribution, to 1e-10 relative down to tails of 1e-300. */
public final class ChiSquared {
    private ChiSquared() {}

    /** Returns the probability of exceeding {@code x}. */
    public static double upperTail(double x, double df) {
        Parameters.requireFiniteDf(df);
        return Double.isNaN(x) ? x : IncompleteGamma.tails(df / 2, x / 2).upper();
    }

    /** Returns the point that is exceeded with probability {@code p}. */
    public static double upperQuantile(double p, double df) {
        Parameters.requireFiniteDf(df);
        return Quantiles.positive(p, df, x -> IncompleteGamma.tails(df / 2, x / 2));
    }
}
