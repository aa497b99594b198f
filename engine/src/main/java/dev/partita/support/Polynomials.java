package dev.partita.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orthonormal polynomials over some scores. */
public final class Polynomials {
    private static final List<String> NAMES = List.of("constant", "linear", "quadratic", "cubic", "quartic");

    private Polynomials() {}

    public static String name(int degree) {
        return degree < NAMES.size() ? NAMES.get(degree) : "degree " + degree;
    }

    /** From the constant up, by Arnoldi's process: x times the last polynomial, made orthogonal (twice, for accuracy) to all before it. */
    public static List<double[]> of(double[] scores) {
        double mean = Arrays.stream(scores).sum() / scores.length;
        List<double[]> basis = new ArrayList<>(List.of(Vectors.filled(scores.length, 1 / Math.sqrt(scores.length))));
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
        }
        return basis;
    }
}
