package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/**
 * Diagnostics for each row used. The lists are unmodifiable views, since they may be very long.
 *
 * @param row its number in the data, from 1
 * @param standardized the residual over its own standard error
 */
public record Residuals(
        List<Integer> row,
        List<Double> fitted,
        List<Double> residual,
        List<Double> standardized,
        List<Double> leverage,
        List<Double> cooksDistance,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public Residuals {
        warnings = List.copyOf(warnings);
    }

    @Override
    public String toString() {
        return "Residuals of " + row.size() + " rows";
    }
}
