package dev.partita.fit;

import dev.partita.design.TermLayout;
import java.util.function.IntToDoubleFunction;

/** The fitted value and the leverage of single rows, at less cost than a linear function for each. */
public final class RowFitter {
    private final ResponseFit fit;
    private final TermLayout layout;
    private final Submodel full;
    private final double[] slopes;
    private final double[] row;
    private int group;

    public RowFitter(ResponseFit fit) {
        this.fit = fit;
        layout = fit.layout;
        full = fit.factorisation.full;
        slopes = fit.slopes();
        row = new double[full.termOf.length];
    }

    /** Moves to a row of a cell, which has these values of the products of covariates. */
    public void moveTo(int cell, IntToDoubleFunction products) {
        for (int index = 0; index < row.length; index++) {
            int product = layout.term(full.termOf[index]).product();
            boolean inColumn = layout.columns(full.termOf[index]).columnOf(cell) == full.columnOf[index];
            row[index] = !inColumn ? 0 : product < 0 ? 1 : products.applyAsDouble(product);
        }
        group = full.absorbed < 0 ? 0 : layout.columns(full.absorbed).columnOf(cell);
    }

    /** Less the response's offset. */
    public double fitted() {
        return full.solver.fitted(group, row, fit.response, slopes);
    }

    /** The variance of the fitted value, over the error's. */
    public double unitVariance() {
        return full.solver.unitVariance(group, row);
    }
}
