package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * The power of one F test in a balanced factorial design with all interactions fitted.
 *
 * @param effectSize Cohen's f
 */
public record Power(
        String term,
        double effectSize,
        double alpha,
        long cellSize,
        long n,
        int df,
        long errorDf,
        double noncentrality,
        double criticalF,
        double power,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public Power {
        warnings = List.copyOf(warnings);
    }
}
