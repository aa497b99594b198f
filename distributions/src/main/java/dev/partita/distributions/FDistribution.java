package dev.partita.distributions;

/** The F distribution, central and noncentral, to 1e-10 relative down to tails of 1e-300. */
public final class FDistribution {
    private static final double LARGEST_NONCENTRALITY = 1e10;

    private FDistribution() {}

    /** Returns the probability of exceeding {@code f}. */
    public static double upperTail(double f, double df, double errorDf) {
        Parameters.requireFiniteDf(df);
        Parameters.requireDf(errorDf);
        return Double.isNaN(f) ? f : tails(f, df, errorDf).upper();
    }

    /** Returns the point that is exceeded with probability {@code p}. */
    public static double upperQuantile(double p, double df, double errorDf) {
        Parameters.requireFiniteDf(df);
        Parameters.requireDf(errorDf);
        return Quantiles.positive(p, 1, f -> tails(f, df, errorDf));
    }

    /**
     * Returns the probability of exceeding {@code f} under a noncentrality of 0 to 1e10: a Poisson mixture of central
     * tails, summed outwards from the largest weight.
     */
    public static double noncentralUpperTail(double f, double df, double errorDf, double noncentrality) {
        if (!(noncentrality >= 0 && noncentrality <= LARGEST_NONCENTRALITY)) {
            throw new IllegalArgumentException(
                    "The noncentrality must lie between 0 and 1e10, not " + noncentrality + ".");
        }
        double central = upperTail(f, df, errorDf);
        if (noncentrality == 0 || !(f > 0 && Double.isFinite(f))) {
            return central;
        }
        double mean = noncentrality / 2;
        double sum = 0;
        for (int direction = 1; direction >= -1; direction -= 2) {
            for (double count = Math.floor(mean) + Math.min(direction, 0); count >= 0; count += direction) {
                double weight = Math.exp(Stirling.logGammaKernel(count + 1, mean) - Math.log(mean));
                double grown = df + 2 * count;
                sum += weight * tails(f * df / grown, grown, errorDf).upper();
                if (weight <= 1e-18 * sum) {
                    break;
                }
            }
        }
        return Math.min(sum, 1);
    }

    private static Tails tails(double f, double df, double errorDf) {
        if (f <= 0) {
            return Tails.ALL_ABOVE;
        }
        return Double.isInfinite(errorDf)
                ? IncompleteGamma.tails(df / 2, f * df / 2)
                : IncompleteBeta.ofRatio(df / 2, errorDf / 2, f, Math.log(f));
    }
}
