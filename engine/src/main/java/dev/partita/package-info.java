/** The entry points: {@link dev.partita.DataTable} holds the data, {@link dev.partita.LinearModel} fits and analyses them, and {@link dev.partita.PowerAnalysis} plans a study. */
package dev.partita;
