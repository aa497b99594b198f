package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * Welch's (1951) test that all cells have one mean, each with its own variance.
 */
public record WelchTest(double f, int df, double errorDf, double p, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public WelchTest {
        warnings = List.copyOf(warnings);
    }
}
