package dev.partita.io.analysis;

import dev.partita.io.table.Look;
import dev.partita.io.table.Numbers;

/**
 * What the tables of a result depend on besides the result.
 *
 * @param response the left side of the formula
 * @param mostRows tables with a row for each observation or response need not go further than one past this
 */
public record Presentation(Look look, double alpha, String response, int mostRows) {
    String intervals() {
        return Numbers.confidence(alpha) + " confidence intervals.";
    }
}
