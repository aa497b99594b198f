/** The tables of repeated measures. */
package dev.partita.analysis.repeated;
