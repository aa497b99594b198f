/** The one model of a table that every format is rendered from. */
package dev.partita.io.table;
