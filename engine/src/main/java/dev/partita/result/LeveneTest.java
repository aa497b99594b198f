package dev.partita.result;

import dev.partita.option.Center;
import dev.partita.problem.Warning;
import java.util.List;

/**
 * Levene's test that all cells have one variance.
 */
public record LeveneTest(Center center, double f, int df, long errorDf, double p, List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public LeveneTest {
        warnings = List.copyOf(warnings);
    }
}
