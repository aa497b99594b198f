/** The one model of a table that every format is rendered from, and the tables of each result. */
package dev.partita.io.report.table;
