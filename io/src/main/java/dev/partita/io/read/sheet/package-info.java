/** What text files and workbooks share as sheets made by people: where the table is, and which rows are not data. */
package dev.partita.io.read.sheet;
