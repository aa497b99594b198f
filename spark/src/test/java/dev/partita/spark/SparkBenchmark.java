package dev.partita.spark;

import dev.partita.LinearModel;
import dev.partita.option.SumOfSquares;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Times a Type III table of 100 million generated rows beside Spark's own aggregation of the same cells. */
public final class SparkBenchmark {
    private SparkBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        try (SparkSession spark = LocalSpark.start("local[*]")) {
            Dataset<Row> numbered = spark.range(0, 100_000_000, 1, 8)
                    .selectExpr("cast(rand(1) * 4 as int) as a", "cast(rand(2) * 5 as int) as b", "50 + rand(3) as y");
            compare("integer factors", numbered);
            compare(
                    "string factors",
                    numbered.selectExpr(
                            "elt(a + 1, 'north', 'south', 'east', 'west') as a",
                            "elt(b + 1, 't1', 't2', 't3', 't4', 't5') as b",
                            "y"));
        }
    }

    private static void compare(String name, Dataset<Row> data) {
        double[] own = new double[5];
        double[] partita = new double[5];
        // Alternating runs, after one of each to warm up.
        for (int run = -1; run < own.length; run++) {
            own[Math.max(run, 0)] = seconds(() -> data.groupBy("a", "b")
                    .agg(functions.count("y"), functions.avg("y"), functions.var_samp("y"))
                    .collectAsList());
            partita[Math.max(run, 0)] = seconds(
                    () -> SparkModels.fit(data, LinearModel.of("y ~ a*b")).anova(SumOfSquares.TYPE_III));
        }
        Arrays.sort(own);
        Arrays.sort(partita);
        System.out.printf(
                Locale.ROOT,
                "%s: groupBy %.2f s, Partita %.2f s, ratio %.2f%n",
                name,
                own[2],
                partita[2],
                partita[2] / own[2]);
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
