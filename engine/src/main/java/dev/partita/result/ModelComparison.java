package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * What a model gains over a smaller one on the same rows.
 */
public record ModelComparison(
        String against,
        int df,
        double ss,
        double f,
        double p,
        long errorDf,
        double errorSs,
        double rSquaredChange,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public ModelComparison {
        warnings = List.copyOf(warnings);
    }
}
