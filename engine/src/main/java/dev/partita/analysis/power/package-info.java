/** Power and sample size. */
package dev.partita.analysis.power;
