package dev.partita.analysis.ranks;

import dev.partita.cells.Grouping;
import dev.partita.cells.Observations;
import dev.partita.model.FittedModel;
import dev.partita.model.TwoWayTable;

/** The response by two factors of the plan, one value to a cell. */
final class FactorTable {
    private FactorTable() {}

    static double[][] of(FittedModel model, Observations observations, double[] values, int[] factors) {
        Grouping rows = observations.byLevel(factors[0]);
        Grouping columns = observations.byLevel(factors[1]);
        return TwoWayTable.of(
                observations,
                values,
                rows,
                columns,
                i -> {
                    int[] key = new int[model.plan().factors().size()];
                    key[factors[0]] = rows.groupOf(i);
                    key[factors[1]] = columns.groupOf(i);
                    return model.data().cells().name(key, factors);
                },
                "Give one value for each cell, such as the median of the replicates.");
    }
}
