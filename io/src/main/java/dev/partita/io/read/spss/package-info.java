/** SPSS system files, written from the description of the format in the PSPP developers' guide. */
package dev.partita.io.read.spss;
