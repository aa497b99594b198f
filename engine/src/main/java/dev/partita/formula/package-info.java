/** From the text of a formula to terms over the columns of the data. */
package dev.partita.formula;
