/** Files, reports and JSON for Java programs. Start at {@link dev.partita.io.DataFile}. */
package dev.partita.io;
