/** The self-contained HTML page and its plots. */
package dev.partita.io.report.html;
