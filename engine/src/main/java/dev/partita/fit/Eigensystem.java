package dev.partita.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a symmetric matrix, largest first, and their unit vectors; by EJML's QR algorithm. */
public final class Eigensystem {
    private final double[] values;
    private final double[][] vectors;

    public Eigensystem(double[][] symmetric) {
        int size = symmetric.length;
        double scale = Arrays.stream(symmetric)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        values = new double[size];
        vectors = new double[size][size];
        if (size == 1 || !(scale > 0 && scale < Double.POSITIVE_INFINITY)) {
            for (int i = 0; i < size; i++) {
                values[i] = Double.isFinite(scale) ? symmetric[i][i] : Double.NaN;
                vectors[i][i] = 1;
            }
            return;
        }
        DMatrixRMaj matrix = new DMatrixRMaj(symmetric);
        Arrays.setAll(matrix.data, i -> matrix.data[i] / scale);
        EigenDecomposition_F64<DMatrixRMaj> decomposition = DecompositionFactory_DDRM.eig(size, true, true);
        if (!decomposition.decompose(matrix)) {
            throw new IllegalStateException("The eigenvalues did not converge.");
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -decomposition.getEigenvalue(i).real))
                .toList();
        for (int i = 0; i < size; i++) {
            values[i] = scale * decomposition.getEigenvalue(order.get(i)).real;
            vectors[i] = Objects.requireNonNull(decomposition.getEigenVector(order.get(i))).data;
        }
    }

    public int size() {
        return values.length;
    }

    public double value(int position) {
        return values[position];
    }

    public double[] vector(int position) {
        return vectors[position];
    }

    /** Whether every eigenvalue is positive beyond rounding. */
    public boolean isPositive() {
        return values.length == 0 || values[values.length - 1] > 1e-14 * values[0];
    }
}
