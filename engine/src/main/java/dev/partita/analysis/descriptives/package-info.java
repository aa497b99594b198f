/** The response as observed. */
package dev.partita.analysis.descriptives;
