package dev.partita.distributions;

import java.util.function.DoubleUnaryOperator;

/**
 * Turns the tail of a statistic of normal variables into the tail of that statistic divided by an estimate s of their
 * standard deviation: the mean of tail(x s) over s. In u = log s the integrand is one smooth hump, on which the
 * trapezoid rule converges geometrically; it is summed in logarithms so that small tails keep their digits.
 */
final class Studentizing {
    private static final double NEGLIGIBLE = 32;

    private Studentizing() {}

    static double logUpperTail(double x, double df, DoubleUnaryOperator logNormalTail) {
        if (Double.isInfinite(df) || Double.isInfinite(x) || x == 0) {
            return logNormalTail.applyAsDouble(x);
        }
        // The density has curvature 2 df at the hump; 200 allows for the steepest normal tail, that of 500 groups.
        double step = 0.5 / Math.sqrt(2 * df + 200);
        DoubleUnaryOperator logIntegrand = u ->
                logNormalTail.applyAsDouble(x * Math.exp(u)) - df / 2 * Stirling.deviance(Math.expm1(2 * u), 2 * u);
        double centre = x < 0 ? 0 : -Math.log(Math.hypot(1, x / Math.sqrt(2 * df)));
        double peak = logIntegrand.applyAsDouble(centre);
        if (peak < -1e5) {
            return peak;
        }
        double sum = 1;
        for (int direction = -1; direction <= 1; direction += 2) {
            double value = peak;
            for (int node = 1; value > peak - NEGLIGIBLE; node++) {
                double u = centre + direction * node * step;
                value = logIntegrand.applyAsDouble(u);
                if (value > peak) {
                    sum *= Math.exp(peak - value);
                    peak = value;
                }
                sum += Math.exp(value - peak);
                if (Math.abs(x) * Math.exp(u) < 1e-13 && u < -20) {
                    // From here down the integrand is exp(df u) times a constant: a geometric series.
                    sum += Math.exp(value - peak) / Math.expm1(df * step);
                    break;
                }
            }
        }
        return Math.min(0, peak + Math.log(2 * step * sum) + Stirling.logGammaKernel(df / 2, df / 2));
    }
}
