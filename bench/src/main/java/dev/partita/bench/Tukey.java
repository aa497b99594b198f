package dev.partita.bench;

import dev.partita.LinearModel;
import dev.partita.option.Adjustment;
import dev.partita.result.Comparisons;
import org.openjdk.jmh.annotations.Benchmark;

/** All 1,225 comparisons of 50 groups, with intervals and letters, from a fitted model. */
public class Tukey extends Settings {
    private final LinearModel fit = LinearModel.of("y ~ a").fit(new Factorial(500, 50).table());

    @Benchmark
    public Comparisons partita() {
        return fit.means("a").pairwise(Adjustment.TUKEY);
    }
}
