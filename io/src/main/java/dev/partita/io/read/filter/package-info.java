/** The option {@code where}. */
package dev.partita.io.read.filter;
