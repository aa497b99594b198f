package dev.partita;

/**
 * A column that a model reads, so that a reader of files can skip the others.
 *
 * @param name as the data spell it
 * @param numeric true if it is needed as numbers alone; otherwise give it as labels
 */
public record ColumnUse(String name, boolean numeric) {}
