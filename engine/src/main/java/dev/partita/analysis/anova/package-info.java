/** ANOVA tables, and comparisons of models. */
package dev.partita.analysis.anova;
