package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * Contrasts among marginal means, each alone and all together.
 *
 * @param value what each contrast is tested against
 * @param errorTerm the mean square behind the standard errors: {@code error}, or with random factors that of the factor's own F test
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
