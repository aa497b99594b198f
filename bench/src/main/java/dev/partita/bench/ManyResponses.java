package dev.partita.bench;

import dev.partita.DataTable;
import dev.partita.LinearModel;
import dev.partita.option.AnovaOptions;
import dev.partita.option.SumOfSquares;
import dev.partita.result.ResponseTables;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** 20,000 responses on 60 rows, from arrays to tables with adjusted p-values. */
public class ManyResponses extends Settings {
    private final Factorial data = new Factorial(60, 3, 2);
    private final List<String> names =
            IntStream.range(0, 20_000).mapToObj(gene -> "gene" + gene).toList();
    private final double[][] responses = IntStream.range(0, names.size())
            .mapToObj(seed -> new SplittableRandom(seed).doubles(60).toArray())
            .toArray(double[][]::new);

    @Benchmark
    public ResponseTables partita() {
        DataTable.Builder table = data.predictors();
        for (int response = 0; response < responses.length; response++) {
            table.numbers(names.get(response), responses[response]);
        }
        return LinearModel.of("~ a*b").anovaOfEach(table.build(), names, AnovaOptions.of(SumOfSquares.TYPE_III));
    }
}
