package dev.partita.likelihood;

import dev.partita.support.Matrices;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.Arrays;

/**
 * The derivatives of the deviance's log determinants: tr(P V_i), and tr(P V_i P V_j), which is twice the expected information.
 * Z'PZ is never formed. Between clusters it is -BTB', so its squares follow from E_i = B'G_iB, which has the size of the shared columns.
 */
final class Traces {
    final double[] first;
    final double[][] second;

    private final PenalisedFit fit;
    private final EffectOrder order;
    private final double[][] covariance;

    /** The lower triangle of E_i, for the parameters of the nested blocks. */
    private final double[][][] sums;

    private final OuterProducts[] amongFixed;

    /** For each random column, the parameter that pairs it with each column of its block. */
    private final int[][][] parameters;

    private Traces(PenalisedFit fit, double[][] covariance) {
        this.fit = fit;
        this.covariance = covariance;
        order = fit.order;
        first = new double[order.parameters()];
        second = new double[first.length][first.length];
        sums = new double[first.length][][];
        amongFixed = new OuterProducts[first.length];
        parameters = new int[order.nested.length][][];
        for (int block = 0; block < parameters.length; block++) {
            parameters[block] = new int[order.size(block)][order.size(block)];
            for (int row = 0; row < order.size(block); row++) {
                for (int column = 0; column < order.size(block); column++) {
                    parameters[block][row][column] = order.parameter(block, row, column);
                }
            }
            for (int parameter = order.firstParameters[block];
                    parameter < order.firstParameters[block + 1];
                    parameter++) {
                sums[parameter] = Vectors.triangle(order.nested[block] ? order.shared() : 0);
                amongFixed[parameter] = new OuterProducts(sums[parameter], order.nested[block] ? order.crossed() : 0);
            }
        }
    }

    static Traces of(PenalisedFit fit) {
        double[][] covariance = fit.covariance(fit.integrated());
        Explained explained = new Explained(fit, covariance);
        Traces[] parts = new Traces[fit.parts()];
        int count = fit.products.length;
        Work.share(1e3 * count, parts.length, part -> {
            parts[part] = new Traces(fit, covariance);
            for (int cluster = count * part / parts.length; cluster < count * (part + 1) / parts.length; cluster++) {
                parts[part].addCluster(cluster, explained.of(cluster));
            }
            Arrays.stream(parts[part].amongFixed).forEach(OuterProducts::finish);
        });
        for (int part = 1; part < parts.length; part++) {
            parts[0].add(parts[part]);
        }
        parts[0].addBetweenClusters();
        parts[0].addCrossed();
        return parts[0];
    }

    private void add(Traces other) {
        Vectors.addMultiple(first, 1, other.first);
        for (int parameter = 0; parameter < first.length; parameter++) {
            Vectors.addMultiple(second[parameter], 1, other.second[parameter]);
            for (int row = 0; row < sums[parameter].length; row++) {
                Vectors.addMultiple(sums[parameter][row], 1, other.sums[parameter][row]);
            }
        }
    }

    private int[] partners(int column) {
        return parameters[order.blockOf[column]][order.placeOf[column]];
    }

    /** The cluster's block of BTB' is counted again with the whole, so it is taken out here. */
    private void addCluster(int cluster, double[] explained) {
        int[] columns = fit.clusters.columns[cluster];
        double[] rows = fit.products[cluster];
        int own = fit.clusters.own(cluster);
        int width = columns.length;

        for (int a = 0; a < own; a++) {
            int[] ofRow = partners(columns[a]);
            for (int place = 0, b = a - order.placeOf[columns[a]]; place < ofRow.length; place++, b++) {
                first[ofRow[place]] += rows[a * width + b] - explained[a * own + b];
                addProducts(ofRow[place], columns, own, rows, a * width, b * width);
                double[] target = second[ofRow[place]];
                for (int c = 0; c < own; c++) {
                    int[] ofColumn = partners(columns[c]);
                    for (int other = 0, d = c - order.placeOf[columns[c]]; other < ofColumn.length; other++, d++) {
                        target[ofColumn[other]] += rows[a * width + c] * (rows[b * width + d] - explained[b * own + d])
                                - explained[a * own + c] * rows[b * width + d];
                    }
                }
            }
        }
    }

    private void addProducts(int parameter, int[] columns, int own, double[] rows, int left, int right) {
        int firstFixed = columns.length - 1 - order.fixed;
        amongFixed[parameter].add(rows, left + firstFixed, right + firstFixed);
        int offset = order.firstShared();
        for (int i = own; i < columns.length - 1; i++) {
            double[] target = sums[parameter][columns[i] - offset];
            double value = rows[left + i];
            for (int j = own, end = Math.min(i + 1, firstFixed); j < end; j++) {
                target[columns[j] - offset] += value * rows[right + j];
            }
        }
    }

    private void addBetweenClusters() {
        double[][][] times = new double[first.length][][];
        for (int i = 0; i < first.length; i++) {
            times[i] = timesCovariance(sums[i]);
            for (int j = 0; j <= i; j++) {
                double trace = times[i].length == 0 || times[j].length == 0 ? 0 : traceOfProduct(times[i], times[j]);
                second[i][j] += trace;
                second[j][i] += i == j ? 0 : trace;
            }
            for (int column = 0; times[i].length > 0 && column < order.crossed(); column++) {
                int[] partners = partners(order.firstShared() + column);
                for (int place = 0, other = column - order.placeOf[order.firstShared() + column];
                        place < partners.length;
                        place++, other++) {
                    double sum = 0;
                    for (int row = 0; row < covariance.length; row++) {
                        sum += covariance[column][row] * times[i][row][other];
                    }
                    second[i][partners[place]] += sum / (variance(column) * variance(other));
                    second[partners[place]][i] += sum / (variance(column) * variance(other));
                }
            }
        }
    }

    private double variance(int crossed) {
        double scale = fit.scales[order.firstShared() + crossed];
        return scale * scale;
    }

    private double[][] timesCovariance(double[][] lower) {
        return Matrices.product(
                lower.length, (row, column) -> lower[Math.max(row, column)][Math.min(row, column)], covariance);
    }

    /** In strips, so that the columns of the right matrix stay in the cache. */
    private static double traceOfProduct(double[][] left, double[][] right) {
        double sum = 0;
        for (int from = 0; from < left.length; from += 16) {
            int to = Math.min(left.length, from + 16);
            for (int row = 0; row < left.length; row++) {
                double[] line = left[row];
                for (int column = from; column < to; column++) {
                    sum += line[column] * right[column][row];
                }
            }
        }
        return sum;
    }

    /** Among the crossed effects Z'PZ is the inverse of G less T, taken through the inverse of G on both sides. It overwrites T. */
    private void addCrossed() {
        int crossed = order.crossed();
        int offset = order.firstShared();
        for (int row = 0; row < crossed; row++) {
            double[] line = covariance[row];
            double shrinkage = line[row] / variance(row);
            double diagonal = 1 - shrinkage;
            // For a small variance that difference would be all rounding, and the row of ST is not.
            if (shrinkage > 0.99) {
                diagonal = 0;
                for (int other = 0; other < line.length; other++) {
                    diagonal += fit.shared[Math.max(row, other)][Math.min(row, other)] * line[other];
                }
            }
            for (int column = 0; column < crossed; column++) {
                line[column] /= -variance(row) * variance(column);
            }
            line[row] = diagonal / variance(row);
        }
        for (int a = 0; a < crossed; a++) {
            int[] ofRow = partners(offset + a);
            for (int place = 0, b = a - order.placeOf[offset + a]; place < ofRow.length; place++, b++) {
                first[ofRow[place]] += covariance[a][b];
                for (int c = 0; c < crossed; c++) {
                    int[] ofColumn = partners(offset + c);
                    for (int other = 0, d = c - order.placeOf[offset + c]; other < ofColumn.length; other++, d++) {
                        second[ofRow[place]][ofColumn[other]] += covariance[a][c] * covariance[b][d];
                    }
                }
            }
        }
    }
}
