/** The analyses: each turns a fitted model into a result record. */
package dev.partita.analysis;
