package dev.partita.hypothesis;

import dev.partita.cells.Grouping;
import dev.partita.design.Column;
import dev.partita.design.CompactDesign;
import dev.partita.support.Vectors;
import java.util.Arrays;

/** A subspace of the model. It knows no response, so one serves many responses and expected mean squares too. */
public interface Hypothesis {
    int df();

    /** The projection of a column that is given in the rows of R, in some fixed orthonormal coordinates. */
    double[] projection(Column column);

    default double sumOfSquares(Column column) {
        double[] projection = projection(column);
        return Vectors.dot(projection, projection);
    }

    /** Orthonormal vectors of effects that span the subspace. */
    double[][] basis();

    /** {@link #sumOfSquares} added over the indicator columns of some groups, however many. */
    default double sumOfSquares(CompactDesign design, Grouping indicators) {
        return Arrays.stream(basis())
                .mapToDouble(vector -> design.squaredProducts(indicators, vector))
                .sum();
    }
}
