package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * Contrasts among marginal means, each alone and all together.
 *
 * @param value what each contrast is tested against
 * @param errorTerm the mean squares behind the standard errors, such as {@code error}; {@code several} if the rows differ
 * @param errorDf the least df of any row
 * @param joint redundant rows add no df
 */
public record Contrasts(
        List<String> factors,
        double value,
        String errorTerm,
        double errorDf,
        List<Estimate> rows,
        FTest joint,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public Contrasts {
        factors = List.copyOf(factors);
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }
}
