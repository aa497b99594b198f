package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * Tukey's (1949) one degree of freedom: the squared fitted values as a further term.
 */
public record NonadditivityTest(double ss, double f, long errorDf, double p, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public NonadditivityTest {
        warnings = List.copyOf(warnings);
    }
}
