package dev.partita.likelihood;

import dev.partita.cells.Cells;
import dev.partita.design.TermColumns;
import dev.partita.fit.RowFitter;
import dev.partita.fit.RowModel;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The rows of a mixed model with their levels' predicted effects included. */
public final class ConditionalRows implements RowModel {
    private final MixedFit mixed;
    private final EffectOrder order;
    private final RowFitter fixed;
    private final TermColumns factoredCells;
    private final double[][] covariance;
    private final double[] row;
    private double fitted;
    private double unitVariance;

    public ConditionalRows(MixedFit mixed) {
        this.mixed = mixed;
        order = mixed.order;
        fixed = new RowFitter(mixed.fixed);
        factoredCells = new TermColumns(mixed.cells, (1L << mixed.fixed.layout().factorCount()) - 1);
        covariance = mixed.fit.covariance(order.shared());
        row = new double[order.random() + order.fixed];
    }

    @Override
    public void moveTo(int cell, IntToDoubleFunction products) {
        fixed.moveTo(factoredCells.columnOf(cell), products);
        double[] weights = fixed.effectWeights();
        System.arraycopy(weights, 0, row, order.random(), weights.length);
        fitted = Vectors.dot(weights, mixed.effects);
        for (int block = 0; block < order.blocks.size(); block++) {
            double[] values = mixed.values(block, factor -> mixed.cells.level(cell, factor), products);
            int start = order.starts[block][order.blocks.get(block).levels().columnOf(cell)];
            System.arraycopy(values, 0, row, start, values.length);
            fitted += Vectors.dot(row, mixed.predicted, start, start + values.length);
        }
        measureLeverage(order.clusters.groupOf(cell));
    }

    /** z'(G - GAG)z + d'Td, where d is what the cluster's own effects leave of the row's shared values. It clears the row. */
    private void measureLeverage(int cluster) {
        int[] columns = mixed.fit.clusters.columns[cluster];
        int own = mixed.fit.clusters.own(cluster);
        double[] values = Vectors.select(row, Arrays.copyOf(columns, columns.length - 1));
        double[] left = values.clone();
        for (int a = 0; a < own; a++) {
            double spread = values[a] * Math.pow(mixed.fit.scales[columns[a]], 2);
            for (int j = 0; j < left.length; j++) {
                left[j] -= spread * mixed.fit.products[cluster][a * columns.length + j];
            }
        }
        unitVariance = 0;
        for (int i = 0; i < left.length; i++) {
            row[columns[i]] = 0;
            unitVariance += i < own ? values[i] * Math.pow(mixed.fit.scales[columns[i]], 2) * left[i] : 0;
            for (int j = own; i >= own && j < left.length; j++) {
                unitVariance += left[i]
                        * covariance[columns[i] - order.firstShared()][columns[j] - order.firstShared()]
                        * left[j];
            }
        }
    }

    @Override
    public double fitted() {
        return fitted;
    }

    @Override
    public double unitVariance() {
        return unitVariance;
    }

    @Override
    public Cells cells() {
        return mixed.cells;
    }

    @Override
    public double offset() {
        return fixed.offset();
    }

    @Override
    public double variance() {
        return mixed.residualVariance();
    }

    @Override
    public long errorDf() {
        return fixed.errorDf();
    }

    @Override
    public int rank() {
        return fixed.rank();
    }
}
