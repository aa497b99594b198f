/** Mixed models: the penalised factorisation of the cell summaries, its optimiser, and the estimator that follows. */
package dev.partita.likelihood;
