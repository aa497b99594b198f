package dev.partita.option;

/** Sets of contrasts among k means, each with k - 1 rows. */
public enum ContrastFamily {
    /** Orthonormal trends, over the levels' values if they are numbers and else over equal steps. */
    POLYNOMIAL,
    /** Each level but the last against the mean of the later ones. */
    HELMERT,
    /** Each later level against the first. */
    SIMPLE,
    /** Each level but the last against the mean of all. */
    DEVIATION,
    /** Each level against the one before it. */
    REPEATED
}
