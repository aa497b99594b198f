package dev.partita.option;

/** The direction in which levels are tested against a control. */
public enum Alternative {
    /** They differ from it. */
    TWO_SIDED,
    /** They exceed it. */
    GREATER,
    /** They fall short of it. */
    LESS
}
