package dev.partita.result;

/**
 * An F test of several functions at once.
 */
public record FTest(int df, double ss, double ms, double f, double errorDf, double p) {}
