package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * The test of a factor within each level of others.
 *
 * @param errorTerm the mean squares behind the standard errors, such as {@code error}; {@code several} if the rows differ
 */
public record SimpleEffects(String factor, List<String> by, String errorTerm, List<Row> rows, List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public SimpleEffects {
        by = List.copyOf(by);
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }

    /**
     * One test.
     *
     * @param by the level, or levels joined by colons
     */
    public record Row(String by, int df, double ss, double ms, double f, double errorDf, double p) {}
}
