package dev.partita.option;

/** How follow-up p-values allow for their number, where no distribution of the whole family is at hand. */
public enum Correction {
    /** Bonferroni stepping down. */
    HOLM,
    /** p times the number of comparisons. */
    BONFERRONI,
    /** Each comparison alone. */
    NONE,
    /** Controls the expected share of false discoveries, not the chance of any. */
    BENJAMINI_HOCHBERG
}
