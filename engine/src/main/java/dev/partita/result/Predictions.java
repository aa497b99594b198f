package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * Predicted means for new rows, in their order.
 */
public record Predictions(List<Row> rows, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public Predictions {
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }

    /**
     * The interval is for the mean, not for a new observation.
     */
    public record Row(double estimate, double se, double lower, double upper) {}
}
