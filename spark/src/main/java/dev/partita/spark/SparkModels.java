package dev.partita.spark;

import dev.partita.LinearModel;
import dev.partita.ModelSpecification;
import dev.partita.problem.PartitaException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Fits a model to a Dataset. Each partition is summarised by the engine where it lies, and only the summaries travel.
 *
 * <pre>{@code
 * LinearModel fit = SparkModels.fit(spark.read().parquet("events"), LinearModel.of("revenue ~ arm*country"));
 * AnovaTable table = fit.anova(SumOfSquares.TYPE_III);
 * }</pre>
 */
public final class SparkModels {
    private SparkModels() {}

    /**
     * Returns the same model that {@link ModelSpecification#fit} gives for the same rows, except that it refuses the
     * analyses that need those rows. Nulls and NaN are missing values.
     *
     * @throws PartitaException for bad data, or for too many levels or cells
     */
    public static LinearModel fit(Dataset<Row> data, ModelSpecification model) {
        List<String> names = List.of(data.columns());
        List<SourceColumn> columns = model.columnsUsed(names).stream()
                .map(use -> SourceColumn.of(use, data.schema().apply(use.name())))
                .toList();
        SourceColumn[] shipped = columns.toArray(new SourceColumn[0]);
        byte[] nothing = Partial.of(() -> model.accumulator(names));
        // Spark's internal rows spare the boxing of every value that Dataset.rdd() would do.
        JavaRDD<byte[]> partials = data.select(
                        columns.stream().map(SourceColumn::expression).toArray(Column[]::new))
                .queryExecution()
                .toRdd()
                .toJavaRDD()
                .mapPartitionsWithIndex(
                        (partition, rows) -> List.of(Partial.of(() ->
                                        PartitionReader.summarise(rows, shipped, Partial.open(nothing), partition)))
                                .iterator(),
                        true);
        return Partial.open(partials.treeAggregate(nothing, Partial::merge, Partial::merge))
                .fit();
    }
}
