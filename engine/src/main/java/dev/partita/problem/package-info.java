/** Refusals, and the warnings that go with an answer. */
package dev.partita.problem;
