/** Residuals, and checks of what a model assumes. */
package dev.partita.analysis.checks;
