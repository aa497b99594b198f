package dev.partita.result;

import dev.partita.option.Correction;
import dev.partita.problem.Warning;
import java.util.List;

/**
 * The tie-corrected Kruskal-Wallis test, with Dunn's (1964) comparisons.
 */
public record KruskalWallisTest(
        String factor,
        double statistic,
        int df,
        double p,
        Correction adjust,
        List<RankComparison> dunn,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public KruskalWallisTest {
        dunn = List.copyOf(dunn);
        warnings = List.copyOf(warnings);
    }
}
