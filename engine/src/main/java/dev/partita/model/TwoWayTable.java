package dev.partita.model;

import dev.partita.cells.Grouping;
import dev.partita.cells.Observations;
import dev.partita.problem.ErrorCode;
import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The response laid out by two groupings, one value to a cell and NaN where there is none. */
public final class TwoWayTable {
    private TwoWayTable() {}

    /** {@code cellName} words the cell of an observation, for the refusal of a second value there. */
    public static double[][] of(
            Observations observations,
            double[] values,
            Grouping rows,
            Grouping columns,
            IntFunction<String> cellName,
            String cure) {
        double[][] table = filled(rows, columns, Double.NaN);
        for (int i = 0; i < values.length; i++) {
            int row = rows.groupOf(i);
            int column = columns.groupOf(i);
            if (!Double.isNaN(table[row][column])) {
                int first = IntStream.range(0, i)
                        .filter(j -> rows.groupOf(j) == row && columns.groupOf(j) == column)
                        .findFirst()
                        .orElseThrow();
                throw ErrorCode.BAD_DESIGN.refuse("There are two values for " + cellName.apply(i) + ", at "
                        + observations.place(first) + " and " + observations.place(i) + ". " + cure);
            }
            table[row][column] = values[i];
        }
        return table;
    }

    public static boolean isComplete(double[] row) {
        return Arrays.stream(row).noneMatch(Double::isNaN);
    }

    /** The mean of the values in each cell. */
    static double[][] averaged(double[] values, Grouping rows, Grouping columns) {
        double[][] sums = filled(rows, columns, 0);
        double[][] counts = filled(rows, columns, 0);
        for (int i = 0; i < values.length; i++) {
            sums[rows.groupOf(i)][columns.groupOf(i)] += values[i];
            counts[rows.groupOf(i)][columns.groupOf(i)]++;
        }
        for (int row = 0; row < sums.length; row++) {
            for (int column = 0; column < columns.size(); column++) {
                sums[row][column] /= counts[row][column];
            }
        }
        return sums;
    }

    private static double[][] filled(Grouping rows, Grouping columns, double value) {
        Limits.SWEPT_CELLS.require(
                (double) rows.size() * columns.size(), "Check which column is the subject or the block.");
        Limits.requireMemory(8.0 * rows.size() * (columns.size() + 2), "The table of subjects or blocks");
        double[][] table = new double[rows.size()][];
        Arrays.setAll(table, row -> Vectors.filled(columns.size(), value));
        return table;
    }
}
