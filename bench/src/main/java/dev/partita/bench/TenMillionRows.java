package dev.partita.bench;

import dev.partita.LinearModel;
import dev.partita.option.SumOfSquares;
import dev.partita.result.AnovaTable;
import org.openjdk.jmh.annotations.Benchmark;

/** From arrays in memory to a Type III table, beside merely reading those arrays. */
public class TenMillionRows extends Settings {
    private final Factorial data = new Factorial(10_000_000, 4, 5);

    @Benchmark
    public double bareRead() {
        int[] a = data.codes[0];
        int[] b = data.codes[1];
        double[] y = data.y;
        int codes = 0;
        double sum = 0;
        for (int row = 0; row < y.length; row++) {
            codes += a[row] + b[row];
            sum += y[row];
        }
        return codes + sum;
    }

    @Benchmark
    public AnovaTable partita() {
        return LinearModel.of("y ~ a*b").fit(data.table()).anova(SumOfSquares.TYPE_III);
    }
}
