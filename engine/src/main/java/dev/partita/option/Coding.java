package dev.partita.option;

/** How a factor becomes columns with coefficients. */
public enum Coding {
    /** Each level against the first, as R does. */
    FIRST,
    /** Each level against the last, as SAS and SPSS do. */
    LAST,
    /** Effects that sum to zero; the last level has no column. */
    SUM
}
