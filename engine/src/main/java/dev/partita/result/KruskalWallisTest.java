package dev.partita.result;

import dev.partita.option.Correction;
import dev.partita.problem.Warning;
import java.util.List;

/**
 * The tie-corrected Kruskal-Wallis test, with Dunn's (1964) comparisons.
 *
 * @param epsilonSquared the share of the ranks' variation that lies between the levels
 */
public record KruskalWallisTest(
        String factor,
        double statistic,
        int df,
        double p,
        Correction adjust,
        List<RankComparison> dunn,
        double epsilonSquared,
        List<Warning> warnings)
        implements Result {

    /** Leaves the effect size unknown. */
    public KruskalWallisTest(
            String factor,
            double statistic,
            int df,
            double p,
            Correction adjust,
            List<RankComparison> dunn,
            List<Warning> warnings) {
        this(factor, statistic, df, p, adjust, dunn, Double.NaN, warnings);
    }
    /** Takes copies of the collections. */
    public KruskalWallisTest {
        dunn = List.copyOf(dunn);
        warnings = List.copyOf(warnings);
    }
}
