package dev.partita.estimator;

import dev.partita.fit.EffectWeights;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.hypothesis.Wald;
import dev.partita.option.Correction;
import dev.partita.problem.Warning;
import dev.partita.result.Estimate;
import dev.partita.result.FTest;
import dev.partita.support.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The t and F tests and the adjustments of p-values that several analyses share. */
public final class Inference {
    private Inference() {}

    public static FTest fTest(int df, double squares, ErrorTerm error) {
        double f = error.f(squares, df);
        return new FTest(df, squares, df == 0 ? Double.NaN : squares / df, f, error.df(), error.p(f, df));
    }

    /** The joint test that functions equal some values; NaN unless all are estimable and the values agree. */
    public static FTest jointTest(
            List<EffectWeights> duals,
            double[] values,
            double[] effects,
            double offset,
            ErrorTerm error,
            List<Warning> warnings) {
        if (!duals.stream().allMatch(dual -> dual.isEstimable())) {
            return fTest(0, Double.NaN, error);
        }
        Wald wald = new Wald(duals, effects.length);
        if (!wald.isConsistent(values)) {
            warnings.add(new Warning(
                    "inconsistent_hypothesis",
                    "Some rows follow from the others but are given a value that does not,"
                            + " so they cannot all hold and there is no joint test. Remove the redundant rows."));
            return fTest(0, Double.NaN, error);
        }
        return fTest(wald.df(), wald.sumOfSquares(effects, offset, values), error);
    }

    public static Estimate estimate(
            String name, double estimate, double unitVariance, double value, ErrorTerm error, double criticalT) {
        double se = error.standardError(unitVariance);
        double t = se > 0 ? (estimate - value) / se : Double.NaN;
        return new Estimate(
                name, estimate, se, t, error.twoSidedP(t), estimate - criticalT * se, estimate + criticalT * se);
    }

    public static List<Warning> notEstimable(List<String> names) {
        return names.isEmpty()
                ? List.of()
                : List.of(new Warning(
                        "not_estimable",
                        "The data do not determine " + Names.list(names)
                                + ": an empty cell or an aliased term is involved."));
    }

    /** Adjusts a family of p-values. Those that are NaN stay so, and do not count. */
    public static double[] adjust(double[] p, Correction correction) {
        int[] order = ascending(p);
        double[] adjusted = p.clone();
        double floor = 0;
        for (int rank = 0; rank < order.length && correction != Correction.NONE; rank++) {
            int multiple = order.length - (correction == Correction.HOLM ? rank : 0);
            floor = Math.max(floor, Math.min(1, multiple * p[order[rank]]));
            adjusted[order[rank]] = floor;
        }
        return adjusted;
    }

    /** Benjamini and Hochberg (1995). */
    public static double[] falseDiscoveryRates(double[] p) {
        double[] sorted = Arrays.stream(p).filter(value -> !Double.isNaN(value)).toArray();
        Arrays.sort(sorted);
        double[] rates = new double[sorted.length];
        double ceiling = 1;
        for (int rank = sorted.length - 1; rank >= 0; rank--) {
            ceiling = Math.min(ceiling, sorted[rank] * sorted.length / (rank + 1));
            rates[rank] = ceiling;
        }
        // Tied p-values get one rate, so it does not matter which of them the search finds.
        return Arrays.stream(p)
                .map(value -> Double.isNaN(value) ? value : rates[Arrays.binarySearch(sorted, value)])
                .toArray();
    }

    private static int[] ascending(double[] p) {
        return IntStream.range(0, p.length)
                .filter(i -> !Double.isNaN(p[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
