package dev.partita.bench;

import dev.partita.LinearModel;
import dev.partita.option.SumOfSquares;
import dev.partita.result.AnovaTable;
import org.openjdk.jmh.annotations.Benchmark;

/** Types III and IV where they need their general constructions: 4 x 5 x 6 with three cells empty. */
public class EmptyCells extends Settings {
    private final LinearModel fit = withEmptyCells(new Factorial(10_000, 4, 5, 6));

    private static LinearModel withEmptyCells(Factorial data) {
        for (int row = 0; row < data.y.length; row++) {
            int a = data.codes[0][row];
            data.y[row] = a < 3 && data.codes[1][row] == a && data.codes[2][row] == a ? Double.NaN : data.y[row];
        }
        return LinearModel.of("y ~ a*b*c").fit(data.table());
    }

    @Benchmark
    public AnovaTable typeThree() {
        return fit.anova(SumOfSquares.TYPE_III);
    }

    @Benchmark
    public AnovaTable typeFour() {
        return fit.anova(SumOfSquares.TYPE_IV);
    }
}
