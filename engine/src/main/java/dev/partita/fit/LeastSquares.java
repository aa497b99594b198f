package dev.partita.fit;

import dev.partita.cells.Grouping;
import dev.partita.design.Column;
import dev.partita.design.CompactDesign;
import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The QR of the indicators of some groups followed by other columns. Indicators of distinct groups are orthogonal, so
 * their part of the QR is known: they are absorbed, by taking each other column about its group means. Only what is left
 * goes through Householder, which is why a factor may have any number of levels.
 *
 * <p>Effects, the coordinates Q'y, come groups first.
 */
public final class LeastSquares {
    /** Values that were printed to 15 digits are collinear only that far. */
    private static final double PRINTED_PRECISION = 5e-15;

    final CompactDesign design;
    final OrderedQr qr;

    private final @Nullable Grouping absorbed;
    private final double[] groupWeights;
    private final double[] groupRoots;
    private final int[] firstRows;
    private final double[][] groupMeans;
    private final double[] offsets;
    private final double[] lengths;

    public LeastSquares(CompactDesign design, @Nullable Grouping absorbed, int count, IntFunction<Column> columns) {
        this.design = design;
        this.absorbed = absorbed;
        int groups = absorbed == null ? 0 : absorbed.size();
        Limits.COLUMNS.require(count, "Use fewer levels or interactions; an ID column may be among the factors.");
        Limits.requireMemory(8.0 * count * (design.rows() + groups), "The design matrix");
        groupWeights = new double[groups];
        firstRows = new int[groups];
        for (int row = design.meanRows() - 1; absorbed != null && row >= 0; row--) {
            groupWeights[absorbed.groupOf(row)] += design.weight(row);
            firstRows[absorbed.groupOf(row)] = row;
        }
        groupRoots = new double[groups];
        for (int group = 0; group < groups; group++) {
            groupRoots[group] = Math.sqrt(groupWeights[group]);
        }
        groupMeans = new double[count][groups];
        offsets = new double[count];
        lengths = new double[count];
        double[] noise = new double[count];
        double[][] deviations = new double[count][];
        for (int index = 0; index < count; index++) {
            Column column = columns.apply(index);
            deviations[index] = deviations(column, groupMeans[index]);
            offsets[index] = keptOffset(column);
            lengths[index] = Vectors.norm(deviations[index]);
            noise[index] = design.tolerance() * lengths[index] + PRINTED_PRECISION * Math.sqrt(design.squares(column));
        }
        qr = new OrderedQr(deviations, design.rows(), noise);
    }

    public int groups() {
        return groupWeights.length;
    }

    public int rank() {
        return groups() + qr.rank();
    }

    public double[] groupWeights() {
        return groupWeights;
    }

    public int firstRow(int group) {
        return firstRows[group];
    }

    /** The offset that a column's effects leave out; without a constant in the model they leave out none. */
    public double keptOffset(Column column) {
        return absorbed == null ? 0 : column.offset();
    }

    /** Measured from each group's first row, so that a column constant in a group leaves exactly zero. */
    private double[] deviations(Column column, double[] means) {
        if (absorbed == null) {
            return design.weighted(column.values(), column.offset());
        }
        int[] groupOf = absorbed.groups();
        double[] values = column.values();
        double[] deviations = values.clone();
        for (int row = 0; row < groupOf.length; row++) {
            deviations[row] -= values[firstRows[groupOf[row]]];
            means[groupOf[row]] += design.weight(row) * deviations[row];
        }
        for (int group = 0; group < groupWeights.length; group++) {
            means[group] /= groupWeights[group];
        }
        for (int row = 0; row < groupOf.length; row++) {
            deviations[row] = design.root(row) * (deviations[row] - means[groupOf[row]]);
        }
        for (int group = 0; group < groupWeights.length; group++) {
            means[group] += values[firstRows[group]];
        }
        return deviations;
    }

    /** A column in the rows of R, and the sum of squares that those rows leave. */
    public record Reduction(Column column, double residualSquares) {}

    public Reduction reduce(Column column) {
        double[] values = new double[rank()];
        double[] rotated = qr.rotate(deviations(column, values));
        System.arraycopy(rotated, 0, values, groups(), qr.rank());
        return new Reduction(
                new Column(values, keptOffset(column)), Vectors.dot(rotated, rotated, qr.rank(), design.rows()));
    }

    /** One of the columns that were factored, in the rows of R. */
    Column reduced(int index) {
        double[] values = Arrays.copyOf(groupMeans[index], rank());
        System.arraycopy(qr.coordinates(index), 0, values, groups(), qr.rank());
        return new Column(values, offsets[index]);
    }

    /** The weighted residual of a column. */
    public double[] residual(Column column) {
        double[] rotated = qr.rotate(deviations(column, new double[groups()]));
        Arrays.fill(rotated, 0, qr.rank(), 0);
        return qr.rotateBack(rotated);
    }

    /** Q times a vector of effects. */
    public double[] expand(double[] effects) {
        double[] vector = new double[design.rows()];
        System.arraycopy(effects, groups(), vector, 0, qr.rank());
        qr.rotateBack(vector);
        for (int row = 0; absorbed != null && row < design.meanRows(); row++) {
            int group = absorbed.groupOf(row);
            vector[row] += effects[group] * design.root(row) / groupRoots[group];
        }
        return vector;
    }

    /** The coefficients, groups first and then the kept columns, that make up a column given in the rows of R. */
    public double[] coefficients(Column reduced) {
        double[] slopes = qr.solve(Arrays.copyOfRange(reduced.values(), groups(), rank()));
        double[] coefficients = reduced.values().clone();
        double offset = reduced.offset();
        for (int position = 0; position < slopes.length; position++) {
            coefficients[groups() + position] = slopes[position];
            if (slopes[position] != 0) {
                Vectors.addMultiple(coefficients, -slopes[position], groupMeans[qr.kept(position)]);
                offset -= slopes[position] * offsets[qr.kept(position)];
            }
        }
        for (int group = 0; group < groups(); group++) {
            coefficients[group] += offset;
        }
        return coefficients;
    }

    /** As weights on the effects, the function with these weights on the groups and on the other columns. */
    public EffectWeights weightsOf(double[] onGroups, double[] onColumns) {
        double[] vector = new double[rank()];
        int[] touched = new int[groups()];
        int count = 0;
        double sum = 0;
        double rounding = 0;
        double magnitude = 0;
        for (int group = 0; group < groups(); group++) {
            if (onGroups[group] != 0) {
                touched[count++] = group;
                vector[group] = onGroups[group] / groupRoots[group];
                rounding += Vectors.roundingOfSum(sum, onGroups[group], sum + onGroups[group]);
                sum += onGroups[group];
                magnitude += Math.abs(onGroups[group]);
            }
        }
        // A contrast must not pick up a large offset through weights that sum to 1e-16.
        double constant = Math.abs(sum + rounding) <= 1e-11 * magnitude ? 0 : sum + rounding;
        double[] right = new double[onColumns.length];
        double[] sizes = new double[onColumns.length];
        for (int index = 0; index < right.length; index++) {
            right[index] = onColumns[index] - constant * offsets[index];
            sizes[index] = Math.abs(onColumns[index]);
            for (int i = 0; i < count; i++) {
                double part = onGroups[touched[i]] * groupMeans[index][touched[i]];
                right[index] -= part;
                sizes[index] += Math.abs(part);
            }
        }
        double[] solution = qr.solveTransposed(right);
        System.arraycopy(solution, 0, vector, groups(), solution.length);
        boolean estimable = true;
        double length = qr.rank() < right.length ? Vectors.norm(vector) : 0;
        for (int index = 0; index < right.length; index++) {
            estimable &= qr.isKept(index)
                    || qr.misfit(index, solution, right)
                            <= design.tolerance() * (10 * sizes[index] + 1000 * lengths[index] * length);
        }
        return new EffectWeights(vector, constant, estimable);
    }

    /** The variance, over the error's, of the fitted value of a row in this group with these values of the columns. */
    public double unitVariance(int group, double[] row) {
        double[] right = row.clone();
        for (int index = 0; absorbed != null && index < right.length; index++) {
            right[index] = (row[index] - offsets[index]) - groupMeans[index][group];
        }
        double[] solution = qr.solveTransposed(right);
        return Vectors.dot(solution, solution) + (absorbed == null ? 0 : 1 / groupWeights[group]);
    }

    /** The fitted value of such a row less the offset, from a response in the rows of R and its slopes. */
    public double fitted(int group, double[] row, Column reduced, double[] slopes) {
        double fitted = absorbed == null ? 0 : reduced.values()[group];
        for (int position = 0; position < slopes.length; position++) {
            int index = qr.kept(position);
            fitted += slopes[position]
                    * ((row[index] - offsets[index]) - (absorbed == null ? 0 : groupMeans[index][group]));
        }
        return fitted;
    }

    /** The sum of squares that this model explains, added over the indicator columns of some groups. */
    public double explainedSquares(Grouping indicators) {
        double sum = 0;
        if (absorbed != null) {
            double[] shared = new double[indicators.size()];
            int[] order = absorbed.order();
            int[] starts = absorbed.starts();
            for (int group = 0; group < groups(); group++) {
                for (int i = starts[group]; i < starts[group + 1]; i++) {
                    shared[indicators.groupOf(order[i])] += design.weight(order[i]);
                }
                for (int i = starts[group]; i < starts[group + 1]; i++) {
                    int other = indicators.groupOf(order[i]);
                    sum += shared[other] * shared[other] / groupWeights[group];
                    shared[other] = 0;
                }
            }
        }
        for (int position = 0; position < qr.rank(); position++) {
            sum += design.squaredProducts(indicators, qr.direction(position));
        }
        return sum;
    }

    /** Whether one of the columns that were not absorbed is independent of those before it. */
    public boolean isKept(int index) {
        return qr.isKept(index);
    }

    /** The coefficients of the kept columns that make up a vector of effects. */
    double[] slopes(double[] effects) {
        return qr.solve(Arrays.copyOfRange(effects, groups(), rank()));
    }

    /** The value of each group where every column is at its offset. */
    double[] levels(double[] effects, double[] slopes) {
        double[] levels = new double[groups()];
        Arrays.setAll(levels, group -> effects[group] / groupRoots[group]);
        for (int position = 0; position < slopes.length; position++) {
            Vectors.addMultiple(levels, -slopes[position], groupMeans[qr.kept(position)]);
        }
        return levels;
    }

    int kept(int position) {
        return qr.kept(position);
    }

    double offset(int index) {
        return offsets[index];
    }

    /** A function of this fit's effects, as weights on the rows that were factored. */
    public EffectWeights expand(EffectWeights own) {
        double[] vector = expand(own.vector);
        double constant = absorbed == null ? design.constantAlong(vector) : own.constant;
        boolean rounding =
                absorbed == null && Math.abs(constant) <= 1e-11 * Vectors.norm(vector) * design.constantLength();
        return new EffectWeights(vector, rounding ? 0 : constant, own.estimable);
    }
}
