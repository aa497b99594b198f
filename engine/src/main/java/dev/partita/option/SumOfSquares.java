package dev.partita.option;

/** Which models an ANOVA table compares. None depends on how factors are coded. */
public enum SumOfSquares {
    /** Each term after those before it. */
    TYPE_I,
    /** Each term after all that do not contain it. */
    TYPE_II,
    /** SAS's Type III, by estimable functions; right with empty cells and uneven nesting too. */
    TYPE_III,
    /** As Type III, but with empty cells it compares levels over the cells that they share, where it can. */
    TYPE_IV,
    /** The balanced analysis of the cell means, times the harmonic mean of the cell counts. */
    UNWEIGHTED
}
