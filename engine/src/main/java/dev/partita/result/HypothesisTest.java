package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * A test of L b = c.
 *
 * @param estimable false if L needs an aliased coefficient, and then the test is NaN
 */
public record HypothesisTest(boolean estimable, FTest joint, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public HypothesisTest {
        warnings = List.copyOf(warnings);
    }
}
