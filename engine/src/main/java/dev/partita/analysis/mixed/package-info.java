/** The random part of a mixed model. */
package dev.partita.analysis.mixed;
