package dev.partita.distributions;

/**
 * The two pieces of the saddle-point form of gamma and beta densities (Loader 2000), in which the huge terms of a large
 * shape cancel on paper instead of in floating point.
 */
final class Stirling {
    static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private Stirling() {}

    /** log Gamma(a) less Stirling's approximation to it. */
    static double error(double a) {
        if (a < 12) {
            // From Gamma(a + 1) = a Gamma(a). A library's logGamma takes longer to load than a small analysis does.
            return error(a + 1) + ((a + 0.5) * (a < 1 ? Math.log1p(a) - Math.log(a) : Math.log1p(1 / a)) - 1);
        }
        double s = 1 / (a * a);
        return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s * (1.0 / 1188))))) / a;
    }

    /** e - log(1 + e). The caller supplies the logarithm too, since e has lost it when near -1. */
    static double deviance(double e, double logOnePlusE) {
        if (Math.abs(e) > 0.2) {
            return e - logOnePlusE;
        }
        // log(1 + e) = 2 atanh(v), and e - 2v = ev.
        double v = e / (2 + e);
        double series = 0;
        for (int k = 19; k >= 3; k -= 2) {
            series = (series + 1.0 / k) * v * v;
        }
        return v * (e - 2 * series);
    }

    /** log(x^a exp(-x) / Gamma(a)). */
    static double logGammaKernel(double a, double x) {
        return 0.5 * Math.log(a) - LOG_ROOT_TWO_PI - error(a) - a * deviance((x - a) / a, Math.log(x) - Math.log(a));
    }
}
