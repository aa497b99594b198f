package dev.partita.result;

/**
 * A coefficient or a contrast, with its t test and interval.
 *
 * @param df of the t test; Satterthwaite's where several mean squares enter the standard error
 */
public record Estimate(
        String name, double estimate, double se, double t, double p, double lower, double upper, double df) {
    /** Leaves the df unknown. */
    public Estimate(String name, double estimate, double se, double t, double p, double lower, double upper) {
        this(name, estimate, se, t, p, lower, upper, Double.NaN);
    }
}
