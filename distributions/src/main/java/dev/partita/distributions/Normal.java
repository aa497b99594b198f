package dev.partita.distributions;

import org.apache.commons.math3.special.Erf;

/**
 * The standard normal distribution for inner loops. Mills' ratio m = tail / density obeys m' = xm - 1, which gives its
 * Taylor series at each point of a grid; the table is filled from the right, the direction in which errors die out.
 */
final class Normal {
    private static final int STEPS_PER_UNIT = 16;
    private static final int TABLE_END = 10;
    private static final int ORDER = 12;
    private static final double[][] SERIES = tabulate();

    private Normal() {}

    static double density(double x) {
        return Math.exp(-0.5 * x * x - Stirling.LOG_ROOT_TWO_PI);
    }

    static double upperTail(double x) {
        return x < 0 ? 1 - density(x) * millsRatio(-x) : density(x) * millsRatio(x);
    }

    /** The logarithm of the upper tail at a point that is not negative. */
    static double logUpperTail(double x) {
        return -0.5 * x * x - Stirling.LOG_ROOT_TWO_PI + Math.log(millsRatio(x));
    }

    /** The point with probability p below it. Only its absolute error in p is small, which suffices for sampling. */
    static double lowerQuantile(double p) {
        return Math.sqrt(2) * Erf.erfInv(Math.max(-1 + 1e-15, Math.min(1 - 1e-15, 2 * p - 1)));
    }

    private static double millsRatio(double x) {
        if (x >= TABLE_END) {
            return laplaceFraction(x);
        }
        int nearest = (int) (x * STEPS_PER_UNIT + 0.5);
        return evaluate(SERIES[nearest], x - (double) nearest / STEPS_PER_UNIT);
    }

    private static double laplaceFraction(double x) {
        double denominator = x;
        for (int level = 16; level > 0; level--) {
            denominator = x + level / denominator;
        }
        return 1 / denominator;
    }

    private static double[][] tabulate() {
        double[][] table = new double[TABLE_END * STEPS_PER_UNIT + 1][ORDER];
        double ratio = laplaceFraction(TABLE_END);
        for (int point = table.length - 1; point >= 0; point--) {
            double x = (double) point / STEPS_PER_UNIT;
            double[] series = table[point];
            series[0] = ratio;
            series[1] = x * ratio - 1;
            for (int n = 2; n < ORDER; n++) {
                series[n] = (x * series[n - 1] + series[n - 2]) / n;
            }
            ratio = evaluate(series, -1.0 / STEPS_PER_UNIT);
        }
        return table;
    }

    private static double evaluate(double[] series, double offset) {
        double sum = 0;
        for (int n = ORDER - 1; n >= 0; n--) {
            sum = sum * offset + series[n];
        }
        return sum;
    }
}
