package dev.partita.result;

/**
 * A sum of squares that is not tested.
 */
public record Variation(long df, double ss, double ms) {}
