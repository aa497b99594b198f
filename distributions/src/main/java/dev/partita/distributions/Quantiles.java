package dev.partita.distributions;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Inverts a tail by Brent's method, on scales where it is nearly straight. */
final class Quantiles {
    private static final double LARGEST_LOG = 709;

    private Quantiles() {}

    /** The positive point with upper tail p. The search starts from {@code guess}. */
    static double positive(double p, double guess, DoubleFunction<Tails> tails) {
        Parameters.requireProbability(p);
        if (p == 0 || p == 1) {
            return p == 0 ? Double.POSITIVE_INFINITY : 0;
        }
        double target = p <= 0.5 ? Math.log(p) : Math.log1p(-p);
        return Math.exp(root(Math.log(guess), LARGEST_LOG, logX -> {
            Tails at = tails.apply(Math.exp(logX));
            return p <= 0.5 ? at.logUpper() - target : target - at.logLower();
        }));
    }

    /** The root of a falling function; infinite when it lies beyond {@code bound} on either side. */
    static double root(double start, double bound, UnivariateFunction falling) {
        UnivariateFunction finite = x -> Math.max(-1e6, Math.min(1e6, falling.value(x)));
        double direction = finite.value(start) > 0 ? 1 : -1;
        double near = start;
        for (double step = 0.25; direction * near < bound; step *= 2) {
            double far = direction * Math.min(bound, direction * near + step);
            if (direction * finite.value(far) <= 0) {
                return new BrentSolver(1e-16, 1e-15, 0).solve(10_000, finite, Math.min(near, far), Math.max(near, far));
            }
            near = far;
        }
        return direction * Double.POSITIVE_INFINITY;
    }
}
