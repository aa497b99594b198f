package dev.partita.hypothesis;

import dev.partita.design.Column;
import dev.partita.fit.EffectWeights;
import dev.partita.fit.Factorisation;
import dev.partita.fit.OrderedQr;
import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** The hypothesis that some estimable functions are zero, or equal given values. Redundant functions add no df. */
public final class Wald {
    private final OrderedQr qr;
    private final double[] constants;
    private final double[] lengths;

    public Wald(List<EffectWeights> duals, int rank) {
        Limits.requireMemory(16.0 * duals.size() * rank, "The hypothesis");
        double[][] columns = new double[duals.size()][];
        double[] noise = new double[columns.length];
        constants = new double[columns.length];
        lengths = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = duals.get(i).vector().clone();
            constants[i] = duals.get(i).constant();
            lengths[i] = Vectors.norm(columns[i]);
            noise[i] = 1e-12 * lengths[i];
        }
        qr = new OrderedQr(columns, rank, noise);
    }

    /** The hypothesis that functions of a factorisation are all zero. */
    static Hypothesis hypothesis(Factorisation factorisation, List<EffectWeights> duals) {
        Wald wald = new Wald(duals, factorisation.rank());
        double[] zeros = new double[duals.size()];
        return new Hypothesis() {
            @Override
            public int df() {
                return wald.df();
            }

            @Override
            public double sumOfSquares(Column column) {
                return wald.sumOfSquares(factorisation.reduced().weighted(column.values(), 0), column.offset(), zeros);
            }

            @Override
            public double[][] basis() {
                return IntStream.range(0, df()).mapToObj(wald.qr::direction).toArray(double[][]::new);
            }
        };
    }

    public int df() {
        return qr.rank();
    }

    /** Whether redundant functions are given the values that the others imply. */
    public boolean isConsistent(double[] values) {
        double[] solution = qr.solveTransposed(values);
        double length = Vectors.norm(solution);
        return IntStream.range(0, values.length)
                .allMatch(i -> qr.isKept(i) || qr.misfit(i, solution, values) <= 1e-9 * lengths[i] * length);
    }

    public double sumOfSquares(double[] effects, double offset, double[] values) {
        double[] shifts = new double[values.length];
        for (int i = 0; i < shifts.length; i++) {
            shifts[i] = offset * constants[i] - values[i];
        }
        double[] standardized = qr.solveTransposed(shifts);
        Vectors.addMultiple(standardized, 1, qr.rotate(effects.clone()), 0, standardized.length);
        return Vectors.dot(standardized, standardized);
    }
}
