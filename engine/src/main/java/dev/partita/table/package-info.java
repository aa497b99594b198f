/** Columns of numbers and labels, as callers hand them over. */
package dev.partita.table;
