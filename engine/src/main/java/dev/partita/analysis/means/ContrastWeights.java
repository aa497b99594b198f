package dev.partita.analysis.means;

import dev.partita.option.ContrastFamily;
import dev.partita.problem.ErrorCode;
import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The weights of the families of contrasts. */
public final class ContrastWeights {
    private static final List<String> TRENDS = List.of("linear", "quadratic", "cubic", "quartic");

    private ContrastWeights() {}

    public static Map<String, double[]> of(MeanGrid means, ContrastFamily family) {
        int size = means.rows.size();
        if (means.factors.length != 1) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "A family of contrasts is for one factor. For several, give the weights.");
        }
        Limits.GROUPS.require(size, "Give the weights of chosen contrasts.");
        List<String> labels = means.labels(IntStream.range(0, size).boxed().toList());
        if (family == ContrastFamily.POLYNOMIAL) {
            boolean numeric = means.held.length == 1
                    && means.model.levels(means.factors[0]).isNumeric();
            return polynomials(IntStream.range(0, size)
                    .mapToDouble(i -> numeric
                            ? new BigDecimal(labels.get(i))
                                    .subtract(new BigDecimal(labels.get(0)))
                                    .doubleValue()
                            : i)
                    .toArray());
        }
        Map<String, double[]> contrasts = new LinkedHashMap<>();
        for (int i = 0; i < size - 1; i++) {
            // Each is one level against the mean of a range of levels.
            boolean laterFirst = family == ContrastFamily.SIMPLE || family == ContrastFamily.REPEATED;
            int level = laterFirst ? i + 1 : i;
            int from = family == ContrastFamily.HELMERT ? i + 1 : family == ContrastFamily.REPEATED ? i : 0;
            int to = laterFirst ? from + 1 : size;
            double[] weights = new double[size];
            Arrays.fill(weights, from, to, -1.0 / (to - from));
            weights[level] += 1;
            contrasts.put(
                    labels.get(level) + " - " + (laterFirst ? labels.get(from) : from == 0 ? "mean" : "later"),
                    weights);
        }
        return contrasts;
    }

    /** Arnoldi's process: x times the last polynomial, made orthogonal (twice, for accuracy) to all before it. */
    static Map<String, double[]> polynomials(double[] scores) {
        double mean = Arrays.stream(scores).sum() / scores.length;
        List<double[]> basis = new ArrayList<>(List.of(Vectors.filled(scores.length, 1 / Math.sqrt(scores.length))));
        Map<String, double[]> contrasts = new LinkedHashMap<>();
        for (int degree = 1; degree < scores.length; degree++) {
            double[] last = basis.get(degree - 1);
            double[] next = new double[scores.length];
            Arrays.setAll(next, i -> (scores[i] - mean) * last[i]);
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(earlier -> Vectors.addMultiple(next, -Vectors.dot(next, earlier), earlier));
            }
            double length = Vectors.norm(next);
            Arrays.setAll(next, i -> Math.abs(next[i]) < 1e-15 * length ? 0 : next[i] / length);
            basis.add(next);
            contrasts.put(degree <= TRENDS.size() ? TRENDS.get(degree - 1) : "degree " + degree, next);
        }
        return contrasts;
    }
}
