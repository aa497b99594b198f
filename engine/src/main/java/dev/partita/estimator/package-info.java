/** Values, covariance and df of linear functions, and the tests and intervals that follow from them. */
package dev.partita.estimator;
