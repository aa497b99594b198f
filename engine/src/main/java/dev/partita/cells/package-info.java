/** One pass over the rows into summaries of cells, which merge. */
package dev.partita.cells;
