package dev.partita.bench;

import dev.partita.LinearModel;
import dev.partita.option.Coding;
import dev.partita.result.Coefficients;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.openjdk.jmh.annotations.Benchmark;

/** Coefficients of 20,000 rows in 4 x 5 cells. The peers are handed the dummy matrix already built; EJML only factors it. */
public class FullMatrix extends Settings {
    private final Factorial data = new Factorial(20_000, 4, 5);
    private final double[][] dummies =
            IntStream.range(0, data.y.length).mapToObj(this::dummyRow).toArray(double[][]::new);
    private final DMatrixRMaj matrix = new DMatrixRMaj(dummies);

    private double[] dummyRow(int row) {
        double[] values = new double[20];
        for (int a : new int[] {0, data.codes[0][row]}) {
            for (int b : new int[] {0, data.codes[1][row]}) {
                values[5 * a + b] = 1;
            }
        }
        return values;
    }

    @Benchmark
    public double[] commonsMath() {
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.setNoIntercept(true);
        regression.newSampleData(data.y, dummies);
        return regression.estimateRegressionParameters();
    }

    @Benchmark
    public boolean ejml() {
        return DecompositionFactory_DDRM.qr(matrix.numRows, matrix.numCols).decompose(matrix);
    }

    @Benchmark
    public Coefficients partita() {
        return LinearModel.of("y ~ a*b").fit(data.table()).coefficients(Coding.FIRST);
    }
}
