package dev.partita.likelihood;

import dev.partita.fit.Eigensystem;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The covariance of each block's effects over the residual variance, as principal axes and the standard deviations along them,
 * largest first. Parameters and their derivatives always refer to the current axes, so a zero variance and a perfect correlation
 * are the same thing: a last standard deviation of 0.
 */
final class Spreads {
    final double[][][] axes;
    final double[][] deviations;

    private Spreads(double[][][] axes, double[][] deviations) {
        this.axes = axes;
        this.deviations = deviations;
    }

    static Spreads uniform(EffectOrder order, double deviation) {
        return new Spreads(
                order.blocks.stream()
                        .map(block -> IntStream.range(0, block.size())
                                .mapToObj(axis -> Vectors.unit(block.size(), axis))
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new),
                order.blocks.stream()
                        .map(block -> Vectors.filled(block.size(), deviation))
                        .toArray(double[][]::new));
    }

    /** Adds to the entries of the covariances, keeping each variance above a share of the smallest before. */
    Spreads plusCovariance(EffectOrder order, double[] step) {
        return changed(0.02, block -> {
            double[][] covariance = new double[order.size(block)][order.size(block)];
            for (int row = 0; row < covariance.length; row++) {
                for (int column = 0; column < covariance.length; column++) {
                    covariance[row][column] = step[order.parameter(block, row, column)]
                            + (row == column ? Math.pow(deviations[block][row], 2) : 0);
                }
            }
            return covariance;
        });
    }

    /** Adds to the entries of the lower triangular roots of the covariances, which no step can take out of bounds. */
    Spreads plusRoot(EffectOrder order, double[] step) {
        return changed(0, block -> {
            double[][] root = new double[order.size(block)][order.size(block)];
            for (int row = 0; row < root.length; row++) {
                System.arraycopy(step, order.parameter(block, row, 0), root[row], 0, row + 1);
                root[row][row] += deviations[block][row];
            }
            return Vectors.products(root);
        });
    }

    private Spreads changed(double floor, IntFunction<double[][]> covariances) {
        Spreads next = new Spreads(new double[axes.length][][], new double[axes.length][]);
        for (int block = 0; block < axes.length; block++) {
            int size = axes[block].length;
            Eigensystem system = new Eigensystem(covariances.apply(block));
            next.axes[block] = new double[size][];
            next.deviations[block] = new double[size];
            for (int axis = 0; axis < size; axis++) {
                next.axes[block][axis] = Vectors.combination(axes[block], system.vector(axis));
                next.deviations[block][axis] = Math.sqrt(Math.max(
                        system.value(axis), floor * Math.min(1, Math.pow(deviations[block][size - 1], 2))));
            }
        }
        return next;
    }

    /** With the deviations that are zero to within the optimiser's reach made exactly so; this itself if there are none. */
    Spreads snapped() {
        double[][] snapped = Arrays.stream(deviations)
                .map(own -> Arrays.stream(own)
                        .map(deviation -> deviation < 1e-4 + 1e-7 * own[0] ? 0 : deviation)
                        .toArray())
                .toArray(double[][]::new);
        return Arrays.deepEquals(snapped, deviations) ? this : new Spreads(axes, snapped);
    }

    /** The same beside a residual deviation that is half as large. */
    Spreads doubled() {
        return new Spreads(
                axes,
                Arrays.stream(deviations).map(own -> Vectors.scaled(own, 2)).toArray(double[][]::new));
    }

    int rank(int block) {
        return (int) Arrays.stream(deviations[block])
                .filter(deviation -> deviation > 0)
                .count();
    }

    boolean isSingular() {
        return Arrays.stream(deviations).anyMatch(own -> own[own.length - 1] == 0);
    }

    double largest() {
        return Arrays.stream(deviations).mapToDouble(own -> own[0]).max().orElseThrow();
    }

    /** Turns a block's values, which lie from one place of an array on, to its axes. */
    void rotate(int block, double[] values, int from, double[] work) {
        double[][] own = axes[block];
        System.arraycopy(values, from, work, 0, own.length);
        for (int axis = 0; axis < own.length; axis++) {
            double sum = 0;
            for (int place = 0; place < own.length; place++) {
                sum += own[axis][place] * work[place];
            }
            values[from + axis] = sum;
        }
    }
}
