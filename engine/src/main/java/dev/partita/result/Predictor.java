package dev.partita.result;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How a column was read.
 *
 * @param levels empty for a covariate
 * @param mean present for a covariate
 */
public record Predictor(String name, Role role, List<Level> levels, OptionalDouble mean) {
    /** Takes copies of the collections. */
    public Predictor {
        levels = List.copyOf(levels);
    }

    /** The part that a column plays. */
    public enum Role {
        /** Its labels are groups. */
        FACTOR,
        /** Its labels are a sample of groups. */
        RANDOM_FACTOR,
        /** Its numbers have a slope. */
        COVARIATE
    }

    /**
     * A level and its number of rows.
     */
    public record Level(String level, long n) {}
}
