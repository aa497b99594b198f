package dev.partita.option;

/** How a marginal mean averages over the other factors. */
public enum Weighting {
    /** Every level counts the same. */
    EQUAL,
    /** Each cell counts by its number of rows, or by its weight. */
    CELLS
}
