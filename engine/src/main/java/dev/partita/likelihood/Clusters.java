package dev.partita.likelihood;

import dev.partita.cells.Cells;
import dev.partita.cells.Moments;
import dev.partita.design.TermColumns;
import dev.partita.fit.LinearPredictor;
import dev.partita.fit.ResponseFit;
import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.Arrays;
import java.util.BitSet;

/**
 * All that the likelihood needs of the data. In each cluster the rows are rotated so that its own random columns become a small
 * triangle. What that leaves of the shared columns no variance can touch, so it is summed once. The fixed columns are the
 * orthonormal ones of the least-squares fit and the response is that fit's residual, so offsets and aliasing are already dealt with.
 */
final class Clusters {
    final EffectOrder order;
    final long n;

    /** For each cluster, the columns that it has: its own, the shared random ones that it meets, the fixed ones and the response. */
    final int[][] columns;

    /** For each cluster, a row of values in those columns for each column of its own, end to end. */
    final double[][] rows;

    /** The lower triangle of the products of what is left of the shared columns and the response. */
    final double[][] remainder;

    private final Cells cells;
    private final ResponseFit fit;
    private final TermColumns factoredCells;
    private final LinearPredictor[] predictors;
    private final double[][] values;
    private final OuterProducts amongDense;

    Clusters(ResponseFit fit, Cells cells, EffectOrder order) {
        this.order = order;
        this.cells = cells;
        this.fit = fit;
        n = fit.n();
        factoredCells = new TermColumns(cells, (1L << fit.layout().factorCount()) - 1);
        predictors = new LinearPredictor[order.fixed + 1];
        Arrays.setAll(
                predictors,
                effect -> new LinearPredictor(
                        fit.factorisation(), effect < order.fixed ? Vectors.unit(order.fixed, effect) : fit.effects()));
        values = order.blocks.stream().map(block -> new double[block.size()]).toArray(double[][]::new);
        remainder = Vectors.triangle(order.shared() + 1);
        amongDense = new OuterProducts(remainder, order.crossed());
        columns = new int[order.clusters.size()][];
        rows = new double[columns.length][];
        int[] sorted = order.clusters.order();
        int[] starts = order.clusters.starts();
        int[] places = new int[order.crossed()];
        for (int cluster = 0; cluster < columns.length; cluster++) {
            Work.checkInterrupt();
            int[] members = Arrays.copyOfRange(sorted, starts[cluster], starts[cluster + 1]);
            columns[cluster] = columnsOf(cluster, members, places);
            reduce(cluster, members, places);
        }
        amongDense.finish();
    }

    int own(int cluster) {
        return order.clusterStarts[cluster + 1] - order.clusterStarts[cluster];
    }

    /** Also notes the place among them of each shared random column. */
    private int[] columnsOf(int cluster, int[] members, int[] places) {
        BitSet met = new BitSet(0);
        for (int block = 0; block < values.length; block++) {
            for (int i = 0; !order.nested[block] && i < members.length; i++) {
                int start = start(block, members[i]) - order.firstShared();
                met.set(start, start + order.size(block));
            }
        }
        int[] all = new int[own(cluster) + met.cardinality() + predictors.length];
        int count = 0;
        for (; count < own(cluster); count++) {
            all[count] = order.clusterStarts[cluster] + count;
        }
        for (int shared = met.nextSetBit(0); shared >= 0; shared = met.nextSetBit(shared + 1)) {
            places[shared] = count;
            all[count++] = order.firstShared() + shared;
        }
        for (int dense = 0; dense < predictors.length; dense++) {
            all[count++] = order.random() + dense;
        }
        return all;
    }

    private int start(int block, int cell) {
        return order.starts[block][order.blocks.get(block).levels().columnOf(cell)];
    }

    private void reduce(int cluster, int[] members, int[] places) {
        int own = own(cluster);
        int width = columns[cluster].length;
        int parts = 1 + cells.response();
        Limits.requireMemory(8.0 * (own + predictors.length) * members.length * parts, "A cluster of the mixed model");
        double[][] dense = new double[own + predictors.length][members.length * parts];
        for (int i = 0; i < members.length; i++) {
            remainder[order.shared()][order.shared()] += cells.moments().residualSquares(members[i]);
            for (int part = -1; part < parts - 1; part++) {
                writeRow(cluster, members[i], part, dense, i * parts + part + 1);
            }
        }
        rows[cluster] = new double[own * width];
        orthogonalise(dense, own, width, rows[cluster]);
        double[] left = new double[predictors.length];
        for (int row = 0; row < dense[0].length; row++) {
            for (int effect = 0; effect < left.length; effect++) {
                left[effect] = dense[own + effect][row];
            }
            amongDense.add(left, 0, 0);
        }
        for (int row = 0; order.crossed() > 0 && row < dense[0].length; row++) {
            addCrossed(cluster, members[row / parts], row % parts - 1, dense, row, places);
        }
        int[] all = columns[cluster];
        for (int first = 0; first < own * width; first += width) {
            for (int i = own; i < width - predictors.length; i++) {
                for (int j = own; j <= i; j++) {
                    remainder[all[i] - order.firstShared()][all[j] - order.firstShared()] -=
                            rows[cluster][first + i] * rows[cluster][first + j];
                }
            }
        }
    }

    private void writeRow(int cluster, int cell, int part, double[][] dense, int row) {
        for (int block = 0; block < values.length; block++) {
            if (order.nested[block]) {
                order.blocks.get(block).write(cell, part, values[block]);
                int first = start(block, cell) - order.clusterStarts[cluster];
                for (int place = 0; place < values[block].length; place++) {
                    dense[first + place][row] = values[block][place];
                }
            }
        }
        Moments moments = cells.moments();
        int factored = factoredCells.columnOf(cell);
        double root = Math.sqrt(moments.weight(cell));
        for (int effect = 0; effect < predictors.length; effect++) {
            dense[own(cluster) + effect][row] = part < 0
                    ? root * predictors[effect].at(factored, moments, cell)
                    : predictors[effect].along(factored, moments, cell, part);
        }
        double[] response = dense[dense.length - 1];
        response[row] = (part < 0
                        ? root * moments.mean(cell, cells.response(), fit.offset())
                        : moments.factor(cell, part, cells.response()))
                - response[row];
    }

    /** Modified Gram-Schmidt on the cluster's own columns. One that depends on those before it leaves a row of zeros. */
    private static void orthogonalise(double[][] dense, int own, int width, double[] triangle) {
        for (int column = 0; column < own; column++) {
            double[] direction = dense[column];
            double squares = Vectors.dot(direction, direction);
            double taken = 0;
            for (int row = 0; row < column; row++) {
                taken += triangle[row * width + column] * triangle[row * width + column];
            }
            double length = squares > 1e-26 * taken ? Math.sqrt(squares) : 0;
            triangle[column * width + column] = length;
            for (int row = 0; row < direction.length; row++) {
                direction[row] = length == 0 ? 0 : direction[row] / length;
            }
            for (int later = column + 1; later < dense.length; later++) {
                double product = Vectors.dot(direction, dense[later]);
                Vectors.addMultiple(dense[later], -product, direction);
                triangle[column * width + (later < own ? later : width - dense.length + later)] = product;
            }
        }
    }

    /** Adds what one row gives to the products of the shared random columns, which are sparse. */
    private void addCrossed(int cluster, int cell, int part, double[][] dense, int row, int[] places) {
        int own = own(cluster);
        for (int block = 0; block < values.length; block++) {
            if (order.nested[block]) {
                continue;
            }
            order.blocks.get(block).write(cell, part, values[block]);
            for (int place = 0; place < values[block].length; place++) {
                int shared = start(block, cell) - order.firstShared() + place;
                double value = values[block][place];
                for (int column = 0; column < own; column++) {
                    rows[cluster][column * columns[cluster].length + places[shared]] += dense[column][row] * value;
                }
                for (int effect = 0; effect < predictors.length; effect++) {
                    remainder[order.crossed() + effect][shared] += dense[own + effect][row] * value;
                }
                for (int earlier = 0; earlier <= block; earlier++) {
                    int count = order.nested[earlier] ? 0 : earlier == block ? place + 1 : values[earlier].length;
                    for (int other = 0; other < count; other++) {
                        remainder[shared][start(earlier, cell) - order.firstShared() + other] +=
                                value * values[earlier][other];
                    }
                }
            }
        }
    }
}
