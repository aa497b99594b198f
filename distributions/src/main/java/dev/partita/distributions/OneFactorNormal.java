package dev.partita.distributions;

import java.util.Arrays;

/**
 * The largest of normal variables whose correlations are products, r(i, j) = loading(i) loading(j). Given their common
 * factor they are independent, which leaves one integral (Dunnett 1955).
 */
final class OneFactorNormal {
    private static final double LARGEST_LOADING = 0.999_999;

    private final double[] loadings;
    private final boolean twoSided;

    private OneFactorNormal(double[] loadings, boolean twoSided) {
        this.loadings = loadings;
        this.twoSided = twoSided;
    }

    /** The product structure nearest to a correlation matrix, by cyclic least squares off its diagonal. */
    static OneFactorNormal nearest(double[][] correlation, boolean twoSided) {
        int size = correlation.length;
        double[] loadings = new double[size];
        for (int i = 0; i < size; i++) {
            double largest = 0;
            for (int j = 0; j < size; j++) {
                largest = j == i ? largest : Math.max(largest, Math.abs(correlation[i][j]));
            }
            loadings[i] = Math.copySign(Math.min(Math.sqrt(largest), LARGEST_LOADING), correlation[0][i]);
        }
        double change = 1;
        for (int sweep = 0; sweep < 5000 && change > 1e-14; sweep++) {
            change = 0;
            for (int i = 0; i < size; i++) {
                double product = 0;
                double square = 0;
                for (int j = 0; j < size; j++) {
                    product += j == i ? 0 : correlation[i][j] * loadings[j];
                    square += j == i ? 0 : loadings[j] * loadings[j];
                }
                double best = square == 0 ? 0 : Math.max(-LARGEST_LOADING, Math.min(LARGEST_LOADING, product / square));
                change = Math.max(change, Math.abs(best - loadings[i]));
                loadings[i] = best;
            }
        }
        return new OneFactorNormal(loadings, twoSided);
    }

    double[][] correlation() {
        double[][] correlation = new double[loadings.length][loadings.length];
        for (int i = 0; i < loadings.length; i++) {
            for (int j = 0; j < loadings.length; j++) {
                correlation[i][j] = i == j ? 1 : loadings[i] * loadings[j];
            }
        }
        return correlation;
    }

    /** The logarithm of the chance that any variable, or its magnitude if two-sided, exceeds the bound. */
    double logUpperTail(double bound) {
        double[] spreads = Arrays.stream(loadings)
                .map(loading -> Math.sqrt(1 - loading * loading))
                .toArray();
        double step = 0.25 * Arrays.stream(spreads).min().orElse(1);
        int nodes = (int) ((Math.max(bound, 0) + 8.5) / step);
        double sum = 0;
        for (int node = twoSided ? 0 : -nodes; node <= nodes; node++) {
            double z = node * step;
            double any = 0;
            for (int i = 0; i < loadings.length; i++) {
                double above = (bound - loadings[i] * z) / spreads[i];
                double below = (bound + loadings[i] * z) / spreads[i];
                double outside = !twoSided || Math.abs(above - below) > 18
                        ? Normal.upperTail(twoSided ? Math.min(above, below) : above)
                        : Normal.upperTail(above) + Normal.upperTail(below);
                any += (1 - any) * Math.min(1, outside);
            }
            sum += Normal.density(z) * any * (twoSided && node > 0 ? 2 : 1);
        }
        return Math.log(step * sum);
    }

    double[] loadings() {
        return loadings;
    }
}
