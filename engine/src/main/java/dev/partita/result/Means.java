package dev.partita.result;

import dev.partita.option.Weighting;
import dev.partita.problem.Warning;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Estimated marginal means, the last factor fastest.
 *
 * @param factors those asked for, after any covariates with several values and any factors that they are nested in
 * @param at the value of each covariate that has one
 * @param errorTerm the mean squares behind the standard errors, such as {@code error}; {@code several} if the rows differ
 * @param errorDf the least df of any row
 */
public record Means(
        List<String> factors,
        Weighting weighting,
        Map<String, Double> at,
        String errorTerm,
        double errorDf,
        List<Row> rows,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public Means {
        factors = List.copyOf(factors);
        at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }

    /**
     * One mean. It has {@code response}, on the original scale, if the response is a transformation that can be undone.
     */
    public record Row(
            Map<String, String> levels,
            double estimate,
            double se,
            double lower,
            double upper,
            double df,
            Optional<Interval> response) {
        /** Leaves the df unknown. */
        public Row(Map<String, String> levels, double estimate, double se, double lower, double upper) {
            this(levels, estimate, se, lower, upper, Double.NaN, Optional.empty());
        }
        /** Takes copies of the collections. */
        public Row {
            levels = Collections.unmodifiableMap(new LinkedHashMap<>(levels));
        }
    }
}
