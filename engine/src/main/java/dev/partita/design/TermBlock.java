package dev.partita.design;

import dev.partita.cells.Grouping;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The dummy columns of one term. They are made on demand, since a term may have very many. */
public record TermBlock(
        int size, IntFunction<Column> columns, @Nullable Grouping indicators) {

    /** A block whose column j is 1 in the weighted rows of group j, and 0 elsewhere. */
    public static TermBlock indicating(Grouping groups, int rows) {
        return new TermBlock(
                groups.size(),
                group -> {
                    double[] values = new double[rows];
                    for (int row = 0; row < groups.rows(); row++) {
                        values[row] = groups.groupOf(row) == group ? 1 : 0;
                    }
                    return new Column(values, 0);
                },
                groups);
    }

    public Column column(int index) {
        return columns.apply(index);
    }
}
