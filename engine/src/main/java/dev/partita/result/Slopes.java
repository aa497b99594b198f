package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The slope of a covariate in each group, and the differences among those slopes.
 *
 * @param at the value of each covariate, which matters where the slope is not constant
 * @param method that of the comparisons, as in JSON
 */
public record Slopes(
        String covariate,
        List<String> factors,
        Map<String, Double> at,
        List<Row> rows,
        String method,
        List<Comparisons.Row> comparisons,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public Slopes {
        factors = List.copyOf(factors);
        at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
        rows = List.copyOf(rows);
        comparisons = List.copyOf(comparisons);
        warnings = List.copyOf(warnings);
    }

    /** One slope, tested against zero. */
    public record Row(
            Map<String, String> levels,
            double estimate,
            double se,
            double df,
            double t,
            double p,
            double lower,
            double upper) {
        /** Takes a copy of the levels. */
        public Row {
            levels = Collections.unmodifiableMap(new LinkedHashMap<>(levels));
        }
    }
}
