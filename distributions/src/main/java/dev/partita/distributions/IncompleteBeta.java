package dev.partita.distributions;

/**
 * The regularised incomplete beta function, by the continued fraction of DiDonato and Morris (1992). It is written in
 * terms of the distance from the mean, so it keeps its digits when one shape is near 1e9.
 */
final class IncompleteBeta {
    private IncompleteBeta() {}

    /**
     * The tails of a ratio of two gamma variables of shapes a and b, each divided by its mean.
     *
     * @param logRatio the logarithm of {@code ratio}, which stays finite where the ratio overflows or underflows
     */
    static Tails ofRatio(double a, double b, double ratio, double logRatio) {
        if (Double.isInfinite(logRatio)) {
            return logRatio < 0 ? Tails.ALL_ABOVE : Tails.ALL_BELOW;
        }
        return ratio <= 1
                ? belowMean(a, b, ratio, 1 - ratio, logRatio)
                : belowMean(b, a, 1 / ratio, ratio < 2 ? (ratio - 1) / ratio : 1 - 1 / ratio, -logRatio)
                        .mirrored();
    }

    private static Tails belowMean(double a, double b, double ratio, double shortfall, double logRatio) {
        double total = a * ratio + b;
        double x = a * ratio / total;
        double y = b / total;
        double distance = a * y * shortfall;
        double logStretch = Math.log1p(distance / b);
        double kernel = 0.5 * Math.log(a / (a + b) * b)
                - Stirling.LOG_ROOT_TWO_PI
                + (Stirling.error(a + b) - Stirling.error(a) - Stirling.error(b))
                - a * Stirling.deviance(-distance / a, logRatio + logStretch)
                - b * Stirling.deviance(distance / b, logStretch);
        return distance + 1 > 2 * x
                ? Tails.fromLower(kernel - Math.log(fraction(a, b, x, y, distance)))
                : Tails.fromUpper(kernel - Math.log(fraction(b, a, y, x, -distance)));
    }

    private static double fraction(double a, double b, double x, double y, double distance) {
        Lentz fraction = new Lentz(a * (distance + 1) / (a + 1));
        for (double m = 1; ; m++) {
            double odd = a + (2 * m - 1);
            double part = m * (b - m) * x / odd;
            double numerator = (a + (m - 1)) * (a + b + (m - 1)) * part * x / odd;
            double denominator = m + part + (a + m) * (distance + 1 + m * (1 + y)) / (odd + 2);
            if (!fraction.extend(numerator, denominator)) {
                return fraction.value();
            }
        }
    }
}
