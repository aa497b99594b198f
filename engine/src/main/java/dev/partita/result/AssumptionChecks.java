package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;
import java.util.Optional;

/**
 * The checks that suit a design, and what they suggest in plain words.
 */
public record AssumptionChecks(
        Optional<LeveneTest> levene,
        Optional<WelchTest> welch,
        Optional<ShapiroTest> shapiro,
        Optional<NonadditivityTest> nonadditivity,
        List<String> findings,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public AssumptionChecks {
        findings = List.copyOf(findings);
        warnings = List.copyOf(warnings);
    }
}
