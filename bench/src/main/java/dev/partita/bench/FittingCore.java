package dev.partita.bench;

import dev.partita.DataTable;
import dev.partita.LinearModel;
import dev.partita.ModelSpecification;
import dev.partita.RowAccumulator;
import dev.partita.option.SumOfSquares;
import dev.partita.result.AnovaTable;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;

/** The stages of a fit of 100,000 rows in 4 x 5 x 6 cells with a covariate, each alone. */
public class FittingCore extends Settings {
    private final Factorial data = new Factorial(100_000, 4, 5, 6);
    private final DataTable table = data.predictors()
            .numbers("y", data.y)
            .numbers("x", new SplittableRandom(2).doubles(data.y.length).toArray())
            .build();
    private final ModelSpecification model =
            LinearModel.of("y ~ (a + b + c)^2 + x").covariates("x");
    private final RowAccumulator summaries = summarise(model, table);
    private final LinearModel fit = summaries.fit();
    private final LinearModel factorsAlone = LinearModel.of("y ~ a*b*c").fit(table);

    private static RowAccumulator summarise(ModelSpecification model, DataTable table) {
        RowAccumulator rows = model.accumulator(table.columnNames());
        rows.add(table);
        return rows;
    }

    @Benchmark
    public RowAccumulator summariseRows() {
        return summarise(model, table);
    }

    @Benchmark
    public LinearModel qr() {
        return summaries.fit();
    }

    @Benchmark
    public AnovaTable typeOne() {
        return fit.anova(SumOfSquares.TYPE_I);
    }

    @Benchmark
    public AnovaTable typeTwo() {
        return fit.anova(SumOfSquares.TYPE_II);
    }

    @Benchmark
    public AnovaTable typeThree() {
        return fit.anova(SumOfSquares.TYPE_III);
    }

    @Benchmark
    public AnovaTable unweighted() {
        return factorsAlone.anova(SumOfSquares.UNWEIGHTED);
    }
}
