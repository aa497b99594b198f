/** Multivariate analysis of variance. */
package dev.partita.analysis.multivariate;
