package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tukey's resistant fit of a two-way table.
 *
 * @param residuals a list for each row, with NaN for an empty cell
 */
public record MedianPolish(
        String row,
        String column,
        double overall,
        Map<String, Double> rowEffects,
        Map<String, Double> columnEffects,
        List<List<Double>> residuals,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public MedianPolish {
        rowEffects = Collections.unmodifiableMap(new LinkedHashMap<>(rowEffects));
        columnEffects = Collections.unmodifiableMap(new LinkedHashMap<>(columnEffects));
        residuals = residuals.stream().map(List::copyOf).toList();
        warnings = List.copyOf(warnings);
    }
}
