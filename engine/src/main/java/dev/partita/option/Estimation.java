package dev.partita.option;

/** How the variances of a mixed model are estimated. */
public enum Estimation {
    /** Restricted maximum likelihood, which allows for the fixed effects' degrees of freedom. */
    REML,
    /** Maximum likelihood. */
    ML
}
