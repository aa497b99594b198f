/** The analyses of a request. The class of each family holds its options, its call on the engine and its tables. */
package dev.partita.io.analysis;
