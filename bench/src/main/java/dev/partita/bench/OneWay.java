package dev.partita.bench;

import dev.partita.LinearModel;
import dev.partita.option.SumOfSquares;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.openjdk.jmh.annotations.Benchmark;

/** The p-value of 100,000 rows in 10 groups. The peer is handed its groups already split. */
public class OneWay extends Settings {
    private final Factorial data = new Factorial(100_000, 10);
    private final List<double[]> groups = IntStream.range(0, 10)
            .mapToObj(group -> IntStream.range(0, data.y.length)
                    .filter(row -> data.codes[0][row] == group)
                    .mapToDouble(row -> data.y[row])
                    .toArray())
            .toList();

    @Benchmark
    public double commonsMath() {
        return new OneWayAnova().anovaPValue(groups);
    }

    @Benchmark
    public double partita() {
        return LinearModel.of("y ~ a")
                .fit(data.table())
                .anova(SumOfSquares.TYPE_III)
                .term("a")
                .p();
    }
}
