package dev.partita.likelihood;

import dev.partita.support.Matrices;
import dev.partita.support.Vectors;
import java.util.Arrays;

/** The clusters' blocks of BTB', where B holds the products of their own columns with the shared ones, and T is those ones' covariance. */
final class Explained {
    private final PenalisedFit fit;
    private final double[][] covariance;

    /** Where the fixed columns are many, their part of B and that times their part of T, for all clusters at once. Else empty. */
    private final double[][] ofFixed;

    private final double[][] throughFixed;

    Explained(PenalisedFit fit, double[][] covariance) {
        this.fit = fit;
        this.covariance = covariance;
        EffectOrder order = fit.order;
        boolean many = order.fixed >= OuterProducts.LONG;
        ofFixed = new double[many ? order.firstShared() : 0][];
        for (int cluster = 0; many && cluster < fit.products.length; cluster++) {
            int width = fit.clusters.columns[cluster].length;
            for (int row = 0, end = width - 1; row < fit.clusters.own(cluster); row++, end += width) {
                ofFixed[order.clusterStarts[cluster] + row] =
                        Arrays.copyOfRange(fit.products[cluster], end - order.fixed, end);
            }
        }
        throughFixed = !many
                ? ofFixed
                : Matrices.product(
                        ofFixed,
                        Arrays.stream(covariance, order.crossed(), order.shared())
                                .map(row -> Arrays.copyOfRange(row, order.crossed(), order.shared()))
                                .toArray(double[][]::new));
    }

    double[] of(int cluster) {
        int[] columns = fit.clusters.columns[cluster];
        double[] rows = fit.products[cluster];
        int own = fit.clusters.own(cluster);
        int width = columns.length;
        int first = fit.order.firstShared();
        int firstDone = width - 1 - (ofFixed.length > 0 ? fit.order.fixed : 0);
        double[] explained = new double[own * own];
        for (int i = own; i < width - 1; i++) {
            double[] line = covariance[columns[i] - first];
            int end = i < firstDone ? width - 1 : firstDone;
            for (int row = 0; end > own && row < own; row++) {
                double sum = 0;
                for (int j = own; j < end; j++) {
                    sum += line[columns[j] - first] * rows[row * width + j];
                }
                for (int other = 0; other < own; other++) {
                    explained[row * own + other] += sum * rows[other * width + i];
                }
            }
        }
        for (int row = 0; ofFixed.length > 0 && row < own; row++) {
            for (int other = 0; other < own; other++) {
                explained[row * own + other] += Vectors.dot(throughFixed[columns[row]], ofFixed[columns[other]]);
            }
        }
        return explained;
    }
}
