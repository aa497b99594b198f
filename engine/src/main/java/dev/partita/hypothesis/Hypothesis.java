package dev.partita.hypothesis;

import dev.partita.cells.Grouping;
import dev.partita.design.Column;
import dev.partita.design.CompactDesign;
import java.util.Arrays;

/** A subspace of the model. It knows no response, so one serves many responses and expected mean squares too. */
public interface Hypothesis {
    int df();

    /** The squared length of the projection of a column given in the rows of R. */
    double sumOfSquares(Column column);

    /** Orthonormal vectors of effects that span the subspace. */
    double[][] basis();

    /** {@link #sumOfSquares} added over the indicator columns of some groups, however many. */
    default double sumOfSquares(CompactDesign design, Grouping indicators) {
        return Arrays.stream(basis())
                .mapToDouble(vector -> design.squaredProducts(indicators, vector))
                .sum();
    }
}
