/** Delimited text: its encoding, its dialect, and parsing in parallel blocks. */
package dev.partita.io.read.text;
