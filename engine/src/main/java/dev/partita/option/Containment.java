package dev.partita.option;

/** When one term contains another. The rules differ only for terms that cross factors with covariates. */
public enum Containment {
    /** More factors and the same covariates: a:x contains x but not a. The rule of SAS and SPSS. */
    SAS,
    /** More variables of either kind: a:x contains both a and x. The rule of R's car. */
    R
}
