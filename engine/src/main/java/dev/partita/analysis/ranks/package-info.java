/** Tests by ranks, and median polish. */
package dev.partita.analysis.ranks;
