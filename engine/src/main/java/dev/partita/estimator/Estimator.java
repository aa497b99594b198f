package dev.partita.estimator;

import dev.partita.fit.Eigensystem;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The one source of a model's uncertainty. It answers for linear functions of the fixed effects, each given as weights on
 * the effects of the model's factorisation: their values, their covariance and their df. Every interval and every test
 * of a follow-up comes from here, by way of {@link Inference}.
 */
public interface Estimator {
    /** The estimated effects of the response less its {@link #offset}. */
    double[] effects();

    double offset();

    /** The df of every function, where they all have the same. */
    default OptionalDouble commonDf() {
        return OptionalDouble.empty();
    }

    /** Whether the squared deviations from a hypothesis are its sum of squares. */
    default boolean hasSumsOfSquares() {
        return true;
    }

    /** The estimated variance of a function, as the {@code ms} of an error term. */
    ErrorTerm variance(double[] weights);

    double[][] covariance(double[][] functions);

    /** The joint test of orthonormal functions, which are this far from their values under the hypothesis. */
    default JointTest test(double[][] functions, double[] deviations) {
        return byComponents(functions, deviations);
    }

    /**
     * Splits the hypothesis into uncorrelated functions, each with its own df, and gives F the df that match its mean
     * (Fai and Cornelius 1996). That mean is infinite if a part has 2 df or fewer; F then has 2, or the most that a part has.
     */
    private JointTest byComponents(double[][] functions, double[] deviations) {
        Eigensystem parts = new Eigensystem(covariance(functions));
        Set<String> labels = new HashSet<>();
        double[] df = new double[functions.length];
        double squares = 0;
        for (int part = 0; part < df.length; part++) {
            ErrorTerm variance = variance(Vectors.combination(functions, parts.vector(part)));
            if (!variance.isUsable()) {
                return new JointTest(Double.NaN, variance.df(), variance.label());
            }
            labels.add(variance.label());
            df[part] = variance.df();
            squares += Math.pow(Vectors.dot(parts.vector(part), deviations), 2) / variance.ms();
        }
        double least = Arrays.stream(df).min().orElseThrow();
        double most = Arrays.stream(df).max().orElseThrow();
        double excess = Arrays.stream(df).map(own -> 2 / (own - 2)).sum();
        return new JointTest(
                squares / df.length,
                most - least <= 1e-9 * most ? df[0] : least <= 2 ? Math.min(2, most) : 2 + 2 * df.length / excess,
                labels.size() == 1 ? labels.iterator().next() : JointTest.SEVERAL);
    }
}
