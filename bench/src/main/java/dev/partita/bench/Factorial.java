package dev.partita.bench;

import dev.partita.DataTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded, unbalanced data for crossed factors a, b, ..., as plain arrays. */
final class Factorial {
    final int[][] codes;
    final double[] y;
    final List<List<String>> labels = new ArrayList<>();

    Factorial(int rows, int... levels) {
        SplittableRandom random = new SplittableRandom(1);
        codes = new int[levels.length][rows];
        y = new double[rows];
        // The first rows count through the cells, so that none is empty.
        int cells = Arrays.stream(levels).reduce(1, (a, b) -> a * b);
        for (int row = 0; row < rows; row++) {
            int cell = row < cells ? row : random.nextInt(cells);
            for (int factor = 0; factor < levels.length; cell /= levels[factor++]) {
                codes[factor][row] = cell % levels[factor];
            }
            y[row] = 50 + 0.02 * codes[0][row] + random.nextGaussian();
        }
        for (int count : levels) {
            labels.add(
                    IntStream.range(0, count).mapToObj(level -> "level" + level).toList());
        }
    }

    DataTable.Builder predictors() {
        DataTable.Builder table = DataTable.builder();
        for (int factor = 0; factor < codes.length; factor++) {
            table.labels(String.valueOf((char) ('a' + factor)), codes[factor], labels.get(factor));
        }
        return table;
    }

    DataTable table() {
        return predictors().numbers("y", y).build();
    }
}
