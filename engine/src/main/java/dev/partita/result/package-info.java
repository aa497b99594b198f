/** What analyses return: immutable records whose component names are the keys of the JSON answer. A number that is undefined or not estimable is NaN, and a warning says why. Intervals are two-sided at the model's alpha unless said otherwise. */
package dev.partita.result;
