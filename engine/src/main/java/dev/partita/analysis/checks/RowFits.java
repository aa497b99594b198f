package dev.partita.analysis.checks;

import dev.partita.cells.Observations;
import dev.partita.design.Column;
import dev.partita.design.TermLayout;
import dev.partita.fit.Factorisation;
import dev.partita.model.FittedModel;

/** The model's terms over its single rows, so that they can be fitted to values that the pass over the data did not gather. */
final class RowFits {
    private final Factorisation factorisation;

    RowFits(FittedModel model, Observations observations) {
        factorisation = new Factorisation(
                new TermLayout(observations.asCells(), model.layout().terms()));
    }

    /** Weighted. */
    double[] residual(double[] values) {
        return factorisation.residual(new Column(values, 0));
    }
}
