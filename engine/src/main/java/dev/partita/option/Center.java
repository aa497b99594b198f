package dev.partita.option;

/** What Levene's test measures spread from. */
public enum Center {
    /** The cell's median (Brown and Forsythe), as R's car does. */
    MEDIAN,
    /** The cell's mean, as SPSS does. */
    MEAN
}
