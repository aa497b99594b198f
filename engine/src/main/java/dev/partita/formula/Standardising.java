package dev.partita.formula;

import dev.partita.problem.ErrorCode;
import dev.partita.support.Vectors;
import dev.partita.table.Columns;
import dev.partita.table.NumberColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives poly() and scale() their constants. As in R they come from every row that has the variable, whether or not another value
 * of that row is missing. The polynomials follow from their three-term recurrence.
 */
final class Standardising {
    private final Columns table;
    private final double[] counts;

    Standardising(Columns table, @Nullable String frequency) {
        this.table = table;
        counts = frequency == null
                ? Vectors.filled(table.rows(), 1)
                : table.numbers(frequency).values();
    }

    Syntax bind(Syntax syntax) {
        if (syntax instanceof Syntax.Orthogonal polynomial) {
            return bound(polynomial.label(), polynomial.argument(), polynomial.degree(), false);
        }
        if (syntax instanceof Syntax.Call call) {
            return call.function().equals("scale")
                    ? bound(call.label(), call.argument(), 1, true)
                    : new Syntax.Call(call.function(), bind(call.argument()));
        }
        return syntax instanceof Syntax.Operation operation
                ? new Syntax.Operation(operation.operator(), bind(operation.left()), bind(operation.right()))
                : syntax;
    }

    private Syntax bound(String label, Syntax written, int degree, boolean toUnitVariance) {
        Syntax argument = bind(written);
        NumberColumn x = Arithmetic.evaluate(argument, table::numbers, table.rows());
        int[] rows = IntStream.range(0, counts.length)
                .filter(row -> counts[row] > 0 && Double.isFinite(x.value(row)))
                .toArray();
        if (Arrays.stream(rows)
                        .mapToDouble(x::value)
                        .distinct()
                        .limit(degree + 1L)
                        .count()
                <= degree) {
            throw ErrorCode.BAD_DESIGN.refuse(label + " needs " + (degree + 1) + " or more different values of "
                    + written.label() + ". Use a lower degree, or leave it out.");
        }
        double n = Arrays.stream(rows).mapToDouble(row -> counts[row]).sum();
        double first = x.value(rows[0]);
        List<Syntax.Orthogonal.Step> steps = new ArrayList<>();
        double previous = 0;
        for (int order = 0; order < degree; order++) {
            NumberColumn last = evaluate(steps, x, counts.length);
            double centre = first
                    + Arrays.stream(rows)
                                    .mapToDouble(row -> counts[row]
                                            * (x.value(row) - first + x.remainder(row))
                                            * Math.pow(last.value(row), 2))
                                    .sum()
                            / (order == 0 ? n : 1);
            steps.add(new Syntax.Orthogonal.Step(centre, previous, 1));
            NumberColumn next = evaluate(steps, x, counts.length);
            double squares = Arrays.stream(rows)
                    .mapToDouble(row -> counts[row] * Math.pow(next.value(row), 2))
                    .sum();
            double length = Math.sqrt(squares / (toUnitVariance ? n - 1 : 1));
            steps.set(order, new Syntax.Orthogonal.Step(centre, previous, length));
            previous = order == 0 ? length / n : length;
        }
        return new Syntax.Orthogonal(label, argument, degree, steps);
    }

    static NumberColumn evaluate(List<Syntax.Orthogonal.Step> steps, NumberColumn x, int rows) {
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            double before = 0;
            double value = 1;
            for (Syntax.Orthogonal.Step step : steps) {
                double next = ((x.value(row) - step.centre() + x.remainder(row)) * value - step.previous() * before)
                        / step.length();
                before = value;
                value = next;
            }
            values[row] = Double.isInfinite(x.value(row)) ? Double.POSITIVE_INFINITY : value;
        }
        return new NumberColumn(values, null);
    }

    static double slope(List<Syntax.Orthogonal.Step> steps, double x) {
        double[] values = {0, 1};
        double[] slopes = {0, 0};
        for (Syntax.Orthogonal.Step step : steps) {
            slopes = new double[] {
                slopes[1], (values[1] + (x - step.centre()) * slopes[1] - step.previous() * slopes[0]) / step.length()
            };
            values = new double[] {
                values[1], ((x - step.centre()) * values[1] - step.previous() * values[0]) / step.length()
            };
        }
        return slopes[1];
    }
}
