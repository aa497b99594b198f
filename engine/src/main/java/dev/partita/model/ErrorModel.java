package dev.partita.model;

import dev.partita.estimator.Estimator;
import dev.partita.fit.ResponseFit;
import dev.partita.fit.RowModel;
import dev.partita.hypothesis.TestedTerms;
import dev.partita.option.AnovaOptions;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.AnovaTable;
import dev.partita.result.Variation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a model assumes of its errors. Analyses ask this, and never answer as if the model were a simpler one. */
public interface ErrorModel {
    Estimator estimator();

    /** The terms of an ANOVA table with their error terms; {@code tested} is the model's fit, but for unweighted means. */
    TestedTerms test(ResponseFit tested, AnovaOptions options);

    /** Why the residuals of the model's fit are not independent, in words that follow "cannot honour"; empty if they are. */
    Optional<String> dependence();

    /** What varies within the smallest units. */
    Variation residual();

    /** The fit that includes every unit's effect, and so leaves the residuals that checks should look at. */
    RowModel rows();

    /** Whether the table's terms are tested by the estimator, and not by ratios of mean squares. */
    default boolean testsByWald() {
        return false;
    }

    /** An estimator that lets each cell have its own variance. */
    default Estimator withCellVariances() {
        throw ErrorCode.BAD_DESIGN.refuse(
                "Games-Howell uses the variance within cells, which ignores the random terms. Use Tukey's method.");
    }

    /** The standard deviation of one row about its fixed part, where all rows have the same. */
    default OptionalDouble sdOfRows() {
        return OptionalDouble.empty();
    }

    default List<AnovaTable.Stratum> strata() {
        return List.of();
    }

    default List<Warning> warnings() {
        return List.of();
    }
}
