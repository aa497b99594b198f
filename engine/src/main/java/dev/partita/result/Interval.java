package dev.partita.result;

/** An estimate with its confidence limits. */
public record Interval(double estimate, double lower, double upper) {}
