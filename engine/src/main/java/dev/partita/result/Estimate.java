package dev.partita.result;

/**
 * A coefficient or a contrast, with its t test and interval.
 */
public record Estimate(String name, double estimate, double se, double t, double p, double lower, double upper) {}
