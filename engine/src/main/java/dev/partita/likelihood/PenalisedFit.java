package dev.partita.likelihood;

import dev.partita.fit.Cholesky;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.Arrays;

/**
 * The mixed model at given spreads: least squares with a penalty on the random effects (Bates, Maechler, Bolker and Walker 2015).
 * Each cluster's own effects are integrated out first, which leaves the products S of the shared columns U. With V the covariance
 * of the rows over the residual variance, P is its inverse less the fixed effects' part. All vectors are along the spreads' axes.
 */
final class PenalisedFit {
    /** A zero deviation is taken as this. Its square is lost in rounding, and formulas may then divide by it. */
    private static final double LEAST = 1e-10;

    final Clusters clusters;
    final EffectOrder order;
    final Spreads spreads;
    final boolean restricted;

    /** The deviation of each random column, and 1 for each fixed one. */
    final double[] scales;

    /** For each cluster, the products of its own columns with all of its columns, through the inverse of its own part of V. */
    final double[][] products;

    /** The lower triangle of S, with the response last. */
    final double[][] shared;

    final Cholesky factor;

    /** The penalised sum of squares. */
    final double squares;

    /** Without the terms that do not depend on the spreads. */
    final double deviance;

    PenalisedFit(Clusters clusters, Spreads spreads, boolean restricted) {
        this.clusters = clusters;
        this.spreads = spreads;
        this.restricted = restricted;
        order = clusters.order;
        scales = Vectors.filled(order.random() + order.fixed + 1, 1);
        for (int column = 0; column < order.random(); column++) {
            scales[column] = Math.max(LEAST, spreads.deviations[order.blockOf[column]][order.placeOf[column]]);
        }
        products = new double[clusters.rows.length][];
        shared = rotatedRemainder();
        double logDeterminant = integrateClusters();
        double[][] penalised = Vectors.triangle(shared.length);
        int first = order.firstShared();
        for (int row = 0; row < shared.length; row++) {
            for (int column = 0; column <= row; column++) {
                penalised[row][column] = shared[row][column] * scales[first + row] * scales[first + column];
            }
            penalised[row][row] += row < order.crossed() ? 1 : 0;
        }
        factor = new Cholesky(penalised);
        squares = Math.pow(factor.row(order.shared())[order.shared()], 2);
        deviance = factor.isDoubtful()
                ? Double.POSITIVE_INFINITY
                : logDeterminant + factor.logDeterminant(integrated()) + df() * Math.log(squares);
    }

    /** The shared columns that the likelihood integrates over. */
    int integrated() {
        return restricted ? order.shared() : order.crossed();
    }

    double df() {
        return (double) clusters.n - (restricted ? order.fixed : 0);
    }

    double residualVariance() {
        return squares / df();
    }

    private double[][] rotatedRemainder() {
        double[][] lower =
                Arrays.stream(clusters.remainder).map(double[]::clone).toArray(double[][]::new);
        for (int block = 0; block < order.nested.length; block++) {
            for (int level = 0;
                    !order.nested[block] && order.size(block) > 1 && level < order.starts[block].length;
                    level++) {
                rotateSymmetric(lower, block, order.starts[block][level] - order.firstShared());
            }
        }
        return lower;
    }

    private void rotateSymmetric(double[][] lower, int block, int from) {
        int size = order.size(block);
        double[][] strip = new double[size][lower.length];
        for (int place = 0; place < size; place++) {
            for (int other = 0; other < lower.length; other++) {
                strip[place][other] = lower[Math.max(other, from + place)][Math.min(other, from + place)];
            }
            spreads.rotate(block, strip[place], from, new double[size]);
        }
        for (int axis = 0; axis < size; axis++) {
            double[] rotated = Vectors.combination(strip, spreads.axes[block][axis]);
            for (int other = 0; other < lower.length; other++) {
                lower[Math.max(other, from + axis)][Math.min(other, from + axis)] = rotated[other];
            }
        }
    }

    /** Fixed shares of the clusters, each with sums of its own where those are small, so the bits do not depend on the cores. */
    int parts() {
        return shared.length <= 64 && products.length > 2000 ? 8 : 1;
    }

    private double integrateClusters() {
        int parts = parts();
        double[][][] sums = new double[parts][][];
        double[] logs = new double[parts];
        Work.share(1e3 * products.length, parts, part -> {
            sums[part] = part == 0 ? shared : Vectors.triangle(shared.length);
            double[] work = new double
                    [order.blocks.stream().mapToInt(RandomBlock::size).max().orElseThrow()];
            OuterProducts dense = new OuterProducts(sums[part], order.crossed());
            double log = 0;
            for (int cluster = products.length * part / parts;
                    cluster < products.length * (part + 1) / parts;
                    cluster++) {
                log += integrate(cluster, sums[part], dense, work);
            }
            dense.finish();
            logs[part] = log;
        });
        for (int part = 1; part < parts; part++) {
            for (int row = 0; row < shared.length; row++) {
                Vectors.addMultiple(shared[row], 1, sums[part][row]);
            }
        }
        return Arrays.stream(logs).sum();
    }

    /** Adds the cluster's part of S, which is a sum of squares and so cannot cancel, and returns its part of log |V|. */
    private double integrate(int cluster, double[][] sums, OuterProducts dense, double[] work) {
        int[] columns = clusters.columns[cluster];
        int own = clusters.own(cluster);
        int width = columns.length;
        double[] rows = clusters.rows[cluster].clone();
        int firstFixed = width - order.fixed - 1;
        for (int place = 0; place < firstFixed; place++) {
            int block = order.blockOf[columns[place]];
            for (int row = 0; order.placeOf[columns[place]] == 1 && row < own; row++) {
                spreads.rotate(block, rows, row * width + place - 1, work);
            }
        }
        double logDeterminant = whiten(rows, own, width, columns[0]);
        double[] result = new double[rows.length];
        int firstShared = order.firstShared();
        for (int first = 0; first < rows.length; first += width) {
            dense.add(rows, first + firstFixed, first + firstFixed);
            for (int i = 0; i < width; i++) {
                double value = rows[first + i];
                if (i < own) {
                    for (int j = 0; j < width; j++) {
                        result[i * width + j] += value * rows[first + j];
                    }
                } else {
                    double[] target = sums[columns[i] - firstShared];
                    for (int j = own, end = Math.min(i + 1, firstFixed); j < end; j++) {
                        target[columns[j] - firstShared] += value * rows[first + j];
                    }
                }
            }
        }
        products[cluster] = result;
        return logDeterminant;
    }

    /**
     * Divides the rows by the Cholesky factor of I + RGR', where R is their first columns. That factor is grown from I by Givens
     * rotations, a column of R at a time, so a large variance costs the small ones no digits.
     */
    private double whiten(double[] rows, int own, int width, int firstColumn) {
        double[] lower = new double[own * (own + 1)];
        int spare = own * own;
        for (int row = 0; row < own; row++) {
            lower[row * own + row] = 1;
        }
        for (int column = 0; column < own; column++) {
            for (int row = 0; row < own; row++) {
                lower[spare + row] = rows[row * width + column] * scales[firstColumn + column];
            }
            for (int pivot = 0; pivot < own; pivot++) {
                double kept = lower[pivot * own + pivot];
                double taken = lower[spare + pivot];
                double inverse = 1 / Math.sqrt(kept * kept + taken * taken);
                for (int row = pivot; taken != 0 && row < own; row++) {
                    double entry = lower[row * own + pivot];
                    lower[row * own + pivot] = (kept * entry + taken * lower[spare + row]) * inverse;
                    lower[spare + row] = (kept * lower[spare + row] - taken * entry) * inverse;
                }
            }
        }
        double logDeterminant = 0;
        for (int row = 0; row < own; row++) {
            for (int earlier = 0; earlier < row; earlier++) {
                double multiple = lower[row * own + earlier];
                for (int j = 0; j < width; j++) {
                    rows[row * width + j] -= multiple * rows[earlier * width + j];
                }
            }
            double inverse = 1 / lower[row * own + row];
            for (int j = 0; j < width; j++) {
                rows[row * width + j] *= inverse;
            }
            logDeterminant -= 2 * Math.log(inverse);
        }
        return logDeterminant;
    }

    /** The penalised coefficients of the shared columns, given their products with a vector. */
    double[] solve(double[] right) {
        double[] solution = Arrays.copyOf(right, order.shared());
        scale(solution);
        return scale(factor.backward(factor.forward(solution)));
    }

    private double[] scale(double[] vector) {
        for (int column = 0; column < vector.length; column++) {
            vector[column] *= scales[order.firstShared() + column];
        }
        return vector;
    }

    /** T, the covariance of the leading shared coefficients' errors over the residual variance; zero for the others. */
    double[][] covariance(int leading) {
        double[][] inverse = factor.inverse(leading);
        double[][] covariance = new double[order.shared()][];
        for (int row = 0; row < covariance.length; row++) {
            covariance[row] = row >= leading
                    ? new double[covariance.length]
                    : leading == covariance.length ? inverse[row] : Arrays.copyOf(inverse[row], covariance.length);
            for (int column = 0; column < leading; column++) {
                covariance[row][column] *= scales[order.firstShared() + row] * scales[order.firstShared() + column];
            }
        }
        return covariance;
    }

    /** Z'P times a combination of all columns: random, fixed, and the response last. Those that it lacks are zero. */
    double[] residualProducts(double[] combination) {
        double[] all = Arrays.copyOf(combination, scales.length);
        int first = order.firstShared();
        double[] right = new double[shared.length];
        double[] onShared = Arrays.copyOfRange(all, first, all.length);
        for (int row = 0; row < shared.length; row++) {
            right[row] += Vectors.dot(shared[row], onShared, 0, row);
            Vectors.addMultiple(right, onShared[row], shared[row]);
        }
        for (int cluster = 0; cluster < products.length; cluster++) {
            int[] columns = clusters.columns[cluster];
            double[] rows = products[cluster];
            int own = clusters.own(cluster);
            for (int row = 0; row < own; row++) {
                double multiple = all[columns[row]];
                for (int j = own; multiple != 0 && j < columns.length; j++) {
                    right[columns[j] - first] += multiple * rows[row * columns.length + j];
                }
            }
        }
        return less(all, solve(right));
    }

    /** The products of the random columns with a combination of all columns, less the shared ones' penalised fit to it. */
    double[] less(double[] all, double[] fitted) {
        int first = order.firstShared();
        double[] result = new double[order.random()];
        for (int column = 0; column < fitted.length; column++) {
            all[first + column] -= fitted[column];
            if (column < order.crossed()) {
                result[first + column] = fitted[column] / (scales[first + column] * scales[first + column]);
            }
        }
        for (int cluster = 0; cluster < products.length; cluster++) {
            int[] columns = clusters.columns[cluster];
            double[] rows = products[cluster];
            int random = columns.length - order.fixed - 1;
            for (int row = 0, at = 0; at < rows.length; row++, at += columns.length) {
                double sum = Vectors.dot(rows, at + random, all, order.random(), order.fixed + 1);
                for (int place = 0; place < random; place++) {
                    sum += rows[at + place] * all[columns[place]];
                }
                result[columns[row]] = sum;
            }
        }
        return result;
    }

    /** Z'Py. Times the variances, it is the predicted random effects. */
    double[] responseProducts() {
        return less(Vectors.unit(scales.length, scales.length - 1), solve(shared[order.shared()]));
    }
}
