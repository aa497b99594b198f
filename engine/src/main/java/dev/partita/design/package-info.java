/** The weighted dummy-variable matrix of the cells, and linear functions of its coefficients. */
package dev.partita.design;
