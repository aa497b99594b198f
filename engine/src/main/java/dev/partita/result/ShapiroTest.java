package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * The Shapiro-Wilk test of the residuals, by Royston's (1992) approximation.
 *
 * @param p NaN past 5,000 rows, where the approximation ends
 */
public record ShapiroTest(double w, double p, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public ShapiroTest {
        warnings = List.copyOf(warnings);
    }
}
