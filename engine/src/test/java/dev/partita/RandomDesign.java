package dev.partita;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Seeded rows of factors a, b and c, a covariate x, weights w and a response y, for property tests. */
final class RandomDesign {
    static final List<String> NAMES = List.of("a", "b", "c", "x", "w", "y");
    private static final List<String> FORMULAS =
            List.of("y ~ a*b", "y ~ a*b*c", "y ~ a + b + c", "y ~ (a + b + c)^2 + x", "y ~ a*x + b", "y ~ a/b + c");

    final List<Object[]> rows = new ArrayList<>();
    final String formula;
    final Random random;

    /** Unless balanced, cells have 0 to 4 rows and unequal weights. Now and then a has enough levels to be absorbed in every test. */
    RandomDesign(int seed, boolean balanced) {
        random = new Random(31L * seed + 7);
        formula = FORMULAS.get(seed % (balanced ? 3 : FORMULAS.size()));
        int[] levels = {seed % 12 == 2 ? 70 : 2 + random.nextInt(3), 2 + random.nextInt(2), 2 + random.nextInt(2)};
        for (int cell = 0; cell < levels[0] * levels[1] * levels[2]; cell++) {
            int a = cell % levels[0];
            for (int count = balanced ? 2 : random.nextInt(8) == 0 ? 0 : 2 + random.nextInt(3); count > 0; count--) {
                rows.add(new Object[] {
                    "a" + a,
                    "b" + cell / levels[0] % levels[1],
                    "c" + cell / levels[0] / levels[1],
                    random.nextGaussian(),
                    balanced ? 1.0 : 0.2 + random.nextDouble(),
                    Math.rint(1024 * (a + random.nextGaussian())) / 1024
                });
            }
        }
    }

    static ModelSpecification model(String formula) {
        return LinearModel.of(formula).covariates("x").weights("w");
    }

    static RowAccumulator accumulate(String formula, List<Object[]> rows) {
        RowAccumulator accumulator = model(formula).accumulator(NAMES);
        rows.forEach(accumulator::addRow);
        return accumulator;
    }

    LinearModel fit() {
        return accumulate(formula, rows).fit();
    }

    LinearModel fitWith(int column, UnaryOperator<Object> change) {
        return accumulate(
                        formula,
                        rows.stream()
                                .map(row -> {
                                    Object[] changed = row.clone();
                                    changed[column] = change.apply(row[column]);
                                    return changed;
                                })
                                .toList())
                .fit();
    }
}
