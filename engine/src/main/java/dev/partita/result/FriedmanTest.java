package dev.partita.result;

import dev.partita.option.Correction;
import dev.partita.problem.Warning;
import java.util.List;

/**
 * The tie-corrected Friedman test, with comparisons of rank sums.
 *
 * @param kendallsW the agreement of the blocks' rankings, from 0 to 1
 */
public record FriedmanTest(
        String factor,
        String block,
        double statistic,
        int df,
        double p,
        Correction adjust,
        List<RankComparison> comparisons,
        double kendallsW,
        List<Warning> warnings)
        implements Result {

    /** Leaves the effect size unknown. */
    public FriedmanTest(
            String factor,
            String block,
            double statistic,
            int df,
            double p,
            Correction adjust,
            List<RankComparison> comparisons,
            List<Warning> warnings) {
        this(factor, block, statistic, df, p, adjust, comparisons, Double.NaN, warnings);
    }
    /** Takes copies of the collections. */
    public FriedmanTest {
        comparisons = List.copyOf(comparisons);
        warnings = List.copyOf(warnings);
    }
}
