package dev.partita.result;

import dev.partita.option.Correction;
import dev.partita.problem.Warning;
import java.util.List;

/**
 * The tie-corrected Friedman test, with comparisons of rank sums.
 */
public record FriedmanTest(
        String factor,
        String block,
        double statistic,
        int df,
        double p,
        Correction adjust,
        List<RankComparison> comparisons,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public FriedmanTest {
        comparisons = List.copyOf(comparisons);
        warnings = List.copyOf(warnings);
    }
}
