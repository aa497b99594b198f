package dev.partita.result;

/**
 * Box's test that the responses have one covariance matrix in all cells, by his F approximation. Covariates are not
 * allowed for, as in SPSS.
 *
 * @param cells how many were compared; those with a singular covariance matrix are left out
 */
public record BoxTest(double m, double f, double df, double errorDf, double p, int cells) {}
