package dev.partita.estimator;

/**
 * The F approximation of Kenward and Roger (1997) for a Wald statistic whose covariance matrix is estimated. With that
 * matrix scaled to the identity, it needs the variance of its trace and the summed variances of its entries.
 */
public final class KenwardRoger {
    private KenwardRoger() {}

    /** Takes the Wald statistic over its {@code df}. */
    public static JointTest test(double wald, int df, double ofTrace, double ofEntries, String errorTerm) {
        double q = df;
        double errorDf;
        double scale;
        // The general form is exact in these two cases too, but has poles at small df.
        if (Math.abs(ofTrace - q * ofEntries) <= 1e-9 * ofTrace) {
            errorDf = 2 * q / ofEntries;
            scale = 1;
        } else if (Math.abs(2 * ofEntries - (q + 1) * ofTrace) <= 1e-9 * ofEntries) {
            errorDf = 2 * q / ofTrace - q + 1;
            scale = errorDf / (errorDf + q - 1);
        } else {
            double b = (ofTrace + 6 * ofEntries) / (2 * q);
            double g = ((q + 1) * ofTrace - (q + 4) * ofEntries) / ((q + 2) * ofEntries);
            double share = b / (3 * q + 2 * (1 - g));
            double inverseMean = 1 - ofEntries / q;
            double ratio =
                    Math.pow(inverseMean / (1 - (q - g) * share), 2) * (1 + g * share) / (1 - (q + 2 - g) * share);
            errorDf = 4 + (q + 2) / (ratio - 1);
            scale = errorDf * inverseMean / (errorDf - 2);
        }
        boolean valid = errorDf > 1e-6 && scale > 0;
        return new JointTest(
                valid ? scale * wald : Double.NaN,
                !valid
                        ? Double.NaN
                        : Math.abs(errorDf - Math.rint(errorDf)) < 1e-9 * errorDf ? Math.rint(errorDf) : errorDf,
                errorTerm);
    }
}
