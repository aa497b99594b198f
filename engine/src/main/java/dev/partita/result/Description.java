package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The response in each observed combination of some factors.
 */
public record Description(List<String> factors, List<Row> rows, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public Description {
        factors = List.copyOf(factors);
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }

    /**
     * One group. Weights, if any, apply to the mean and the sd, scaled to average 1.
     */
    public record Row(Map<String, String> levels, long n, double mean, double sd) {
        /** Takes copies of the collections. */
        public Row {
            levels = Collections.unmodifiableMap(new LinkedHashMap<>(levels));
        }
    }
}
