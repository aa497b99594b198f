/** Coefficients under a coding, and tests of their combinations. */
package dev.partita.analysis.coefficients;
