package dev.partita.hypothesis;

import dev.partita.design.Column;
import dev.partita.design.CompactDesign;
import dev.partita.fit.OrderedQr;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.List;

/** The part of a hypothesis that lies in a subspace which is orthogonal to the constant. */
final class Projection implements Hypothesis {
    private final double[][] basis;
    private final CompactDesign reduced;

    private Projection(double[][] basis, CompactDesign reduced) {
        this.basis = basis;
        this.reduced = reduced;
    }

    /** Takes an orthonormal basis of the subspace. */
    static Hypothesis of(Hypothesis whole, List<double[]> subspace, CompactDesign reduced) {
        double[][] coordinates = Arrays.stream(whole.basis())
                .map(direction -> subspace.stream()
                        .mapToDouble(axis -> Vectors.dot(axis, direction))
                        .toArray())
                .toArray(double[][]::new);
        if (Arrays.stream(coordinates).allMatch(own -> Vectors.dot(own, own) > 1 - 1e-13)) {
            return whole;
        }
        OrderedQr qr = new OrderedQr(coordinates, subspace.size(), Vectors.filled(coordinates.length, 1e-11));
        double[][] basis = new double[qr.rank()][reduced.rows()];
        for (int position = 0; position < basis.length; position++) {
            double[] direction = qr.direction(position);
            for (int axis = 0; axis < direction.length; axis++) {
                Vectors.addMultiple(basis[position], direction[axis], subspace.get(axis));
            }
        }
        return new Projection(basis, reduced);
    }

    @Override
    public int df() {
        return basis.length;
    }

    @Override
    public double[] projection(Column column) {
        double[] effects = reduced.weighted(column.values(), 0);
        return Arrays.stream(basis)
                .mapToDouble(direction -> Vectors.dot(direction, effects))
                .toArray();
    }

    @Override
    public double[][] basis() {
        return basis;
    }
}
