package dev.partita.fit;

import dev.partita.cells.Cells;
import java.util.function.IntToDoubleFunction;

/** A fitted model as single rows see it. */
public interface RowModel {
    /** The cells that {@link #moveTo} counts in. */
    Cells cells();

    /** What fitted values are measured from. */
    double offset();

    /** The residual variance; exactly 0 if the fit is exact. */
    double variance();

    long errorDf();

    int rank();

    /** Moves to a row of a cell, which has these values of the products of covariates. */
    void moveTo(int cell, IntToDoubleFunction products);

    /** Less the offset. */
    double fitted();

    /** The leverage of a row of weight 1. */
    double unitVariance();
}
