/** QR of the design: rank, effects, submodels and estimates. */
package dev.partita.fit;
