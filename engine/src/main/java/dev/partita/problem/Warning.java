package dev.partita.problem;

/**
 * Something the reader of a result should know, such as why a number is missing.
 *
 * @param code a stable name such as {@code empty_cells}; later releases may add codes
 * @param message the explanation, for people
 */
public record Warning(String code, String message) {}
