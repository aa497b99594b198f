package dev.partita.result;

/**
 * A two-sided comparison of mean ranks: {@code level} minus {@code versus}.
 */
public record RankComparison(String level, String versus, double z, double p) {}
