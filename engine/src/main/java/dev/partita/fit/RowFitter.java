package dev.partita.fit;

import dev.partita.cells.Cells;
import dev.partita.design.TermLayout;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The fitted value and the leverage of single rows, at less cost than a linear function for each. */
public final class RowFitter implements RowModel {
    private final ResponseFit fit;
    private final TermLayout layout;
    private final Submodel full;

    /** The coefficient of each factored column, and for each term the place of each of its columns among them, plus one. */
    private final double[] slopes;

    private final int[][] placesPlusOne;
    private final double[] row;
    private int group;

    public RowFitter(ResponseFit fit) {
        this.fit = fit;
        layout = fit.layout;
        full = fit.factorisation.full;
        row = new double[full.termOf.length];
        slopes = new double[row.length];
        double[] kept = fit.slopes();
        for (int position = 0; position < kept.length; position++) {
            slopes[full.solver.kept(position)] = kept[position];
        }
        placesPlusOne = new int[layout.terms().size()][];
        Arrays.setAll(placesPlusOne, term -> new int[layout.columns(term).size()]);
        for (int index = 0; index < row.length; index++) {
            placesPlusOne[full.termOf[index]][full.columnOf[index]] = index + 1;
        }
    }

    @Override
    public void moveTo(int cell, IntToDoubleFunction products) {
        Arrays.fill(row, 0);
        for (int term = 0; term < placesPlusOne.length; term++) {
            int place = placesPlusOne[term][layout.columns(term).columnOf(cell)] - 1;
            int product = layout.term(term).product();
            if (place >= 0) {
                row[place] = product < 0 ? 1 : products.applyAsDouble(product);
            }
        }
        group = full.absorbed < 0 ? 0 : layout.columns(full.absorbed).columnOf(cell);
        full.solver.centre(group, row);
    }

    @Override
    public double fitted() {
        return (full.absorbed < 0 ? 0 : fit.response.values()[group]) + Vectors.dot(slopes, row);
    }

    @Override
    public double unitVariance() {
        return full.solver.qr.squaredSolution(row)
                + (full.absorbed < 0 ? 0 : 1 / full.solver.groupWeights()[group]);
    }

    /** The row's values in the orthonormal columns whose coefficients are the effects. */
    public double[] effectWeights() {
        double[] ofGroups = new double[full.solver.groups()];
        if (full.absorbed >= 0) {
            ofGroups[group] = 1 / Math.sqrt(full.solver.groupWeights()[group]);
        }
        return Vectors.joined(ofGroups, full.solver.qr.solveTransposed(row));
    }

    @Override
    public Cells cells() {
        return layout.cells();
    }

    @Override
    public double offset() {
        return fit.offset();
    }

    @Override
    public double variance() {
        return fit.errorSquares() == 0 ? 0 : fit.errorMeanSquare();
    }

    @Override
    public long errorDf() {
        return fit.errorDf();
    }

    @Override
    public int rank() {
        return fit.rank();
    }
}
