package dev.partita.support;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Gauss-Jordan elimination, for showing a subspace by its simplest vectors. */
public final class Echelon {
    private Echelon() {}

    /** Reduces independent rows in place, so that each starts with a 1 that is alone in its column. */
    public static void reduce(List<double[]> rows, double leastPivot) {
        reduce(rows, leastPivot, false);
    }

    /** The same, with an exact zero wherever two entries cancel to nine digits. */
    public static void reduceCleanly(List<double[]> rows, double leastPivot) {
        reduce(rows, leastPivot, true);
    }

    private static void reduce(List<double[]> rows, double leastPivot, boolean cleanly) {
        int done = 0;
        for (int column = 0; done < rows.size() && column < rows.get(0).length; column++) {
            int best = done;
            for (int row = done; row < rows.size(); row++) {
                best = Math.abs(rows.get(row)[column]) > Math.abs(rows.get(best)[column]) ? row : best;
            }
            if (Math.abs(rows.get(best)[column]) > leastPivot) {
                Work.checkInterrupt();
                Collections.swap(rows, done, best);
                eliminate(rows, done++, column, cleanly);
            }
        }
    }

    private static void eliminate(List<double[]> rows, int pivotRow, int column, boolean cleanly) {
        double[] pivot = rows.get(pivotRow);
        double lead = pivot[column];
        Arrays.setAll(pivot, i -> i < column ? 0 : pivot[i] / lead);
        for (int row = 0; row < rows.size(); row++) {
            double[] target = rows.get(row);
            double multiple = row == pivotRow ? 0 : target[column];
            if (multiple != 0 && !cleanly) {
                Vectors.addMultiple(target, -multiple, pivot, column, pivot.length);
            }
            for (int i = column; multiple != 0 && cleanly && i < pivot.length; i++) {
                double left = target[i] - multiple * pivot[i];
                target[i] = Math.abs(left) <= 1e-9 * Math.abs(target[i]) ? 0 : left;
            }
        }
    }
}
