package dev.partita.likelihood;

import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.Arrays;

/**
 * The exact gradient and curvature of the deviance, by the entries of the covariances and by those of their triangular roots. In
 * matrices that have it, the first parameter scales all of V.
 */
final class Derivatives {
    final PenalisedFit fit;
    private final EffectOrder order;
    private final double[] traces;
    private final double[][] information;

    /** y'P V_i Py and y'P V_i P V_j Py, over the residual variance. */
    private final double[] forms;

    private final double[][] secondForms;

    /** For each parameter, the derivative of its covariance entry by its root entry, and the size of a large step in the latter. */
    final double[] slopes;

    final double[] sizes;

    Derivatives(PenalisedFit fit) {
        this.fit = fit;
        order = fit.order;
        Traces sums = Traces.of(fit);
        traces = sums.first;
        information = sums.second;
        double[] products = Vectors.scaled(fit.responseProducts(), 1 / Math.sqrt(fit.residualVariance()));
        double[][] moved = order.derivativesTimes(products);
        forms = new double[moved.length];
        secondForms = new double[moved.length][moved.length];
        Work.share(100.0 * products.length, moved.length, i -> {
            forms[i] = Vectors.dot(products, moved[i]);
            double[] through = fit.residualProducts(moved[i]);
            Arrays.setAll(secondForms[i], j -> Vectors.dot(through, moved[j]));
        });
        slopes = new double[moved.length];
        sizes = new double[moved.length];
        for (int block = 0; block < order.blocks.size(); block++) {
            double[] deviations = fit.spreads.deviations[block];
            for (int row = 0; row < deviations.length; row++) {
                for (int column = 0; column <= row; column++) {
                    slopes[order.parameter(block, row, column)] = (row == column ? 2 : 1) * deviations[column];
                    sizes[order.parameter(block, row, column)] = Math.hypot(1, deviations[row]);
                }
            }
        }
    }

    /** By the entries of the covariances. */
    double[] gradient() {
        double[] gradient = traces.clone();
        Vectors.addMultiple(gradient, -1, forms);
        return gradient;
    }

    /** The expected curvature, by the scale and the entries of the covariances. */
    double[][] expected() {
        double[][] expected = new double[traces.length + 1][];
        expected[0] = Vectors.joined(new double[] {fit.df()}, traces);
        for (int i = 0; i < traces.length; i++) {
            expected[i + 1] = Vectors.joined(new double[] {traces[i]}, information[i]);
        }
        return expected;
    }

    /** The observed curvature, by the scale and the entries of the roots. */
    double[][] observed() {
        double[][] observed = new double[traces.length + 1][traces.length + 1];
        observed[0][0] = fit.df();
        for (int i = 0; i < traces.length; i++) {
            observed[0][i + 1] = slopes[i] * forms[i];
            observed[i + 1][0] = observed[0][i + 1];
            for (int j = 0; j < traces.length; j++) {
                observed[i + 1][j + 1] = slopes[i]
                        * slopes[j]
                        * (secondForms[i][j] + secondForms[j][i] - (information[i][j] + information[j][i]) / 2);
            }
        }
        double[] gradient = gradient();
        for (int block = 0; block < order.blocks.size(); block++) {
            for (int a = 0; a < order.size(block); a++) {
                for (int b = 0; b < order.size(block); b++) {
                    for (int column = 0; column <= Math.min(a, b); column++) {
                        observed[1 + order.parameter(block, a, column)][1 + order.parameter(block, b, column)] +=
                                (a == b ? 2 : 1) * gradient[order.parameter(block, a, b)];
                    }
                }
            }
        }
        return observed;
    }
}
