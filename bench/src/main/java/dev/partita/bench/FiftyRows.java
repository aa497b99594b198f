package dev.partita.bench;

import dev.partita.LinearModel;
import dev.partita.option.SumOfSquares;
import dev.partita.result.AnovaTable;
import org.openjdk.jmh.annotations.Benchmark;

/** A small two-way table, from the columns and the text of the formula to p-values. */
public class FiftyRows extends Settings {
    private final Factorial data = new Factorial(50, 3, 2);

    @Benchmark
    public AnovaTable partita() {
        return LinearModel.of("y ~ a*b").fit(data.table()).anova(SumOfSquares.TYPE_III);
    }
}
