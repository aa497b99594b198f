package dev.partita.option;

/** How an interaction of a fixed and a random factor enters expected mean squares. */
public enum MixedModel {
    /** Its effects are independent, as in SAS and SPSS. */
    UNRESTRICTED,
    /** Its effects sum to zero over the fixed factor, as in many textbooks. Balanced designs only. */
    RESTRICTED
}
