/** What every reader produces: blocks of parsed columns. */
package dev.partita.io.read.table;
