package dev.partita.option;

/** Heteroscedasticity-consistent covariance of the estimates, by what each squared residual is multiplied with. */
public enum Covariance {
    /** 1. */
    HC0,
    /** The rows over the error df. */
    HC1,
    /** 1 / (1 - leverage). */
    HC2,
    /** The square of that; the usual choice for small samples. */
    HC3
}
