package dev.partita.result;

import dev.partita.option.Coding;
import dev.partita.problem.Warning;
import java.util.List;

/**
 * The coefficients of a coding, in the order of R's model matrix. One that depends on earlier ones is NaN.
 */
public record Coefficients(Coding coding, List<Estimate> rows, double residualSd, long errorDf, List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public Coefficients {
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }
}
