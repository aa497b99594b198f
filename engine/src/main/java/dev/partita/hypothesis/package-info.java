/** What each type of sums of squares tests, as subspaces in the rows of R. */
package dev.partita.hypothesis;
