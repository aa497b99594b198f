package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/** The predicted effects of the levels of a mixed model's groupings. */
public record RandomEffects(List<Group> groups, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public RandomEffects {
        groups = List.copyOf(groups);
        warnings = List.copyOf(warnings);
    }

    /** One random term. */
    public record Group(String group, List<String> terms, List<Row> rows) {
        /** Takes copies of the collections. */
        public Group {
            terms = List.copyOf(terms);
            rows = List.copyOf(rows);
        }
    }

    /**
     * One level, with a value for each of the terms.
     *
     * @param sd given the data, with the fixed effects and the variances taken as known
     */
    public record Row(String level, List<Double> estimate, List<Double> sd) {
        /** Takes copies of the collections. */
        public Row {
            estimate = List.copyOf(estimate);
            sd = List.copyOf(sd);
        }
    }
}
