/** Limits, threads and wording shared by every stage. */
package dev.partita.support;
