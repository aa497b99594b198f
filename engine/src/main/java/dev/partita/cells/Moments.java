package dev.partita.cells;

import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * For each cell: its count, its weight, the means of its variables (covariates, then the responses) and the triangular
 * factor of their deviations. A mean is a pair of doubles, so a large offset costs no digits. The factor is held as
 * sqrt(D) U with U unit triangular, and updated by rotations without square roots (Gentleman 1973); sums of products are
 * never formed.
 */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int COUNT = 0;
    private static final int WEIGHT = 1;
    private static final int MEANS = 2;

    private final int variables;
    private final int responses;
    private final int stride;
    private final double[] work;
    private double[] data;

    public Moments(int products, int responses, int capacity) {
        this.variables = products + responses;
        this.responses = responses;
        this.stride = stride(variables);
        this.work = new double[variables];
        this.data = new double[0];
        reserve(capacity);
    }

    static int stride(int variables) {
        return MEANS + 2 * variables + variables * (variables + 1) / 2;
    }

    void reserve(int cells) {
        if ((long) cells * stride > data.length) {
            double length = Math.max((double) cells * stride, 1.5 * data.length);
            Limits.requireMemory(8 * length, "The summaries of the cells");
            data = Arrays.copyOf(data, (int) length);
        }
    }

    public int variables() {
        return variables;
    }

    public long count(int cell) {
        return (long) data[cell * stride + COUNT];
    }

    public double weight(int cell) {
        return data[cell * stride + WEIGHT];
    }

    /** A mean less an origin, which is exact to the precision of their difference. */
    public double mean(int cell, int variable, double origin) {
        int at = cell * stride + MEANS + 2 * variable;
        return (data[at] - origin) + data[at + 1];
    }

    /** An entry of the triangular factor. */
    public double factor(int cell, int row, int variable) {
        int at = rowStart(cell, row);
        return variable < row ? 0 : Math.sqrt(data[at]) * (variable == row ? 1 : data[at + variable - row]);
    }

    /** The sum of squares of the response that the covariates leave within the cell. */
    public double residualSquares(int cell) {
        return data[rowStart(cell, variables - 1)];
    }

    /** The sum of squares of the response about its mean in the cell. */
    public double responseSquares(int cell) {
        double sum = residualSquares(cell);
        for (int row = 0; row < variables - 1; row++) {
            sum += Math.pow(factor(cell, row, variables - 1), 2);
        }
        return sum;
    }

    private int rowStart(int cell, int row) {
        return cell * stride + MEANS + 2 * variables + row * variables - row * (row - 1) / 2;
    }

    /** Adds rows that share these means, given as pairs of value and remainder from {@code start} on. */
    void add(int cell, double count, double weight, double[] means, int start) {
        int at = cell * stride;
        double before = data[at + WEIGHT];
        data[at + COUNT] += count;
        data[at + WEIGHT] = before + weight;
        if (before == 0) {
            System.arraycopy(means, start, data, at + MEANS, 2 * variables);
            return;
        }
        // Step from the heavier mean, so that a far point of little weight cannot blur it.
        boolean heavier = weight > before;
        double share = (heavier ? -before : weight) / (before + weight);
        for (int variable = 0; variable < variables; variable++) {
            int own = at + MEANS + 2 * variable;
            int other = start + 2 * variable;
            double deviation = (means[other] - data[own]) + (means[other + 1] - data[own + 1]);
            double base = heavier ? means[other] : data[own];
            double step = (heavier ? means[other + 1] : data[own + 1]) + share * deviation;
            data[own] = base + step;
            data[own + 1] = Vectors.roundingOfSum(base, step, data[own]);
            work[variable] = deviation;
        }
        rotateIn(cell, 0, Math.abs(share) * (heavier ? weight : before));
    }

    void addResponseSquares(int cell, double squares) {
        data[rowStart(cell, variables - 1)] += squares;
    }

    void merge(int cell, Moments other, int otherCell) {
        int from = otherCell * stride;
        if (weight(cell) == 0) {
            System.arraycopy(other.data, from, data, cell * stride, stride);
            return;
        }
        add(cell, other.data[from + COUNT], other.data[from + WEIGHT], other.data, from + MEANS);
        for (int row = 0; row < variables; row++) {
            int at = other.rowStart(otherCell, row);
            System.arraycopy(other.data, at, work, row, variables - row);
            work[row] = 1;
            rotateIn(cell, row, other.data[at]);
        }
    }

    /** Rotates the work row, which is zero before {@code first}, into the factor. */
    private void rotateIn(int cell, int first, double rowWeight) {
        double weight = rowWeight;
        int at = rowStart(cell, first);
        for (int row = first; row < variables && weight > 0; row++) {
            double pivot = work[row];
            double grown = data[at] + weight * pivot * pivot;
            if (pivot != 0 && grown > 0) {
                double kept = data[at] / grown;
                double taken = weight * pivot / grown;
                data[at] = grown;
                weight *= kept;
                for (int column = row + 1; column < variables; column++) {
                    double entry = work[column];
                    work[column] = entry - pivot * data[at + column - row];
                    data[at + column - row] = kept * data[at + column - row] + taken * entry;
                }
            }
            at += variables - row;
        }
    }

    /** The number of variables before the responses. */
    public int products() {
        return variables - responses;
    }

    /** Sets a cell of these summaries of one response from a cell of summaries of several. */
    void extract(int cell, Moments several, int source, int response) {
        int products = products();
        int from = source * several.stride;
        System.arraycopy(several.data, from, data, cell * stride, MEANS + 2 * products);
        System.arraycopy(
                several.data, from + MEANS + 2 * (products + response), data, cell * stride + MEANS + 2 * products, 2);
        for (int row = 0; row < products; row++) {
            System.arraycopy(several.data, several.rowStart(source, row), data, rowStart(cell, row), products - row);
            data[rowStart(cell, row) + products - row] =
                    several.data[several.rowStart(source, row) + products + response - row];
        }
        for (int row = products; row <= products + response; row++) {
            addResponseSquares(cell, Math.pow(several.factor(source, row, products + response), 2));
        }
    }

    Moments emptyCopy(int capacity) {
        return new Moments(products(), responses, capacity);
    }
}
