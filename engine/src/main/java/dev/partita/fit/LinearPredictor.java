package dev.partita.fit;

import dev.partita.cells.Moments;
import dev.partita.design.TermLayout;

/**
 * A vector of effects as a combination of the dummy columns, so that it can be evaluated for rows or cells that are
 * finer than those which were factored.
 */
public final class LinearPredictor {
    private final TermLayout layout;
    private final int absorbed;
    private final double[] ofGroups;

    /** For each term the coefficient of each column, or none if it has no column among those kept. */
    private final double[][] coefficients;

    /** The value that a term's covariate is measured from. */
    private final double[] origins;

    public LinearPredictor(Factorisation factorisation, double[] effects) {
        layout = factorisation.layout;
        Submodel full = factorisation.full;
        absorbed = full.absorbed;
        double[] slopes = full.solver.slopes(effects);
        ofGroups = full.solver.levels(effects, slopes);
        coefficients = new double[layout.terms().size()][0];
        origins = new double[coefficients.length];
        for (int position = 0; position < slopes.length; position++) {
            int index = full.solver.kept(position);
            int term = full.termOf[index];
            if (coefficients[term].length == 0) {
                coefficients[term] = new double[layout.columns(term).size()];
                origins[term] = full.solver.offset(index);
            }
            coefficients[term][full.columnOf[index]] = slopes[position];
        }
    }

    /** The value in a factored cell, at the covariates' means in one of some finer cells that lies within it. */
    public double at(int cell, Moments finer, int finerCell) {
        double value = absorbed < 0 ? 0 : ofGroups[layout.columns(absorbed).columnOf(cell)];
        for (int term = 0; term < coefficients.length; term++) {
            if (coefficients[term].length > 0) {
                int product = layout.term(term).product();
                value += coefficients[term][layout.columns(term).columnOf(cell)]
                        * (product < 0 ? 1 : finer.mean(finerCell, product, origins[term]));
            }
        }
        return value;
    }

    /** The value along a row of the finer cell's triangular factor, where only the slopes count. */
    public double along(int cell, Moments finer, int finerCell, int row) {
        double value = 0;
        for (int term = 0; term < coefficients.length; term++) {
            int product = layout.term(term).product();
            if (coefficients[term].length > 0 && product >= row) {
                value +=
                        coefficients[term][layout.columns(term).columnOf(cell)] * finer.factor(finerCell, row, product);
            }
        }
        return value;
    }
}
