package dev.partita.hypothesis;

import dev.partita.cells.Grouping;
import dev.partita.design.CompactDesign;
import dev.partita.fit.OrderedQr;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The span of many vectors on rows of their own and of a few dense ones, held as an orthonormal basis of the same form. */
final class SparseSpan {
    private final Grouping groups;
    private final double[] values;
    private final double[][] dense;

    /** Vector j of the first kind has {@code values} in the rows of group j. */
    SparseSpan(Grouping groups, double[] values, List<double[]> others, int rows) {
        this.groups = groups;
        double[] squares = groups.sums(row -> values[row] * values[row]);
        this.values = new double[groups.rows()];
        Arrays.setAll(this.values, row -> values[row] / Math.sqrt(squares[groups.groupOf(row)]));
        double[][] columns = new double[others.size()][];
        double[] noise = new double[columns.length];
        for (int index = 0; index < columns.length; index++) {
            columns[index] = Arrays.copyOf(others.get(index), rows);
            noise[index] = NullSpace.NOISE * Vectors.norm(columns[index]);
            Vectors.addMultiple(columns[index], -1, sparsePart(columns[index]));
        }
        OrderedQr qr = new OrderedQr(columns, rows, noise);
        dense = IntStream.range(0, qr.rank()).mapToObj(qr::direction).toArray(double[][]::new);
    }

    /** The same with more dense vectors. */
    SparseSpan with(List<double[]> more, int rows) {
        return more.isEmpty()
                ? this
                : new SparseSpan(
                        groups,
                        values,
                        Stream.concat(Arrays.stream(dense), more.stream()).toList(),
                        rows);
    }

    int rank() {
        return groups.size() + dense.length;
    }

    private double[] sparsePart(double[] vector) {
        double[] along = groups.sums(row -> values[row] * vector[row]);
        double[] part = new double[vector.length];
        for (int row = 0; row < values.length; row++) {
            part[row] = values[row] * along[groups.groupOf(row)];
        }
        return part;
    }

    double[] project(double[] vector) {
        double[] part = sparsePart(vector);
        for (double[] direction : dense) {
            Vectors.addMultiple(part, Vectors.dot(direction, vector), direction);
        }
        return part;
    }

    /** The sum of squares within the span, added over the indicator columns of some groups. */
    double explainedSquares(CompactDesign design, Grouping indicators) {
        return groups.squaredOverlaps(indicators, row -> values[row] * design.root(row))
                + Arrays.stream(dense)
                        .mapToDouble(direction -> design.squaredProducts(indicators, direction))
                        .sum();
    }

    List<double[]> basis(int rows) {
        double[][] sparse = new double[groups.size()][rows];
        for (int row = 0; row < values.length; row++) {
            sparse[groups.groupOf(row)][row] = values[row];
        }
        return Stream.concat(Arrays.stream(sparse), Arrays.stream(dense)).toList();
    }
}
