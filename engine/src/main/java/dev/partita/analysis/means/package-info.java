/** Marginal means, their contrasts and comparisons, and predictions. */
package dev.partita.analysis.means;
