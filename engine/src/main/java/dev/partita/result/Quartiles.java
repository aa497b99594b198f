package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The five numbers of a box plot for each observed combination of some factors.
 */
public record Quartiles(List<String> factors, List<Row> rows, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public Quartiles {
        factors = List.copyOf(factors);
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }

    /**
     * One group. Quartiles interpolate as R's default does (type 7). Weights are not applied.
     */
    public record Row(
            Map<String, String> levels,
            long n,
            double mean,
            double minimum,
            double lowerQuartile,
            double median,
            double upperQuartile,
            double maximum) {
        /** Takes copies of the collections. */
        public Row {
            levels = Collections.unmodifiableMap(new LinkedHashMap<>(levels));
        }
    }
}
