package dev.partita.fit;

import dev.partita.support.Vectors;

/**
 * A linear function l of the coefficients, as the vector b with R'b = l. Its estimate is b times the effects, plus the
 * response's offset times {@link #constant}; its variance is the squared length of b times the error variance.
 */
public final class EffectWeights {
    final double[] vector;
    /** What the function comes to when every response is 1. */
    final double constant;

    final boolean estimable;

    EffectWeights(double[] vector, double constant, boolean estimable) {
        this.vector = vector;
        this.constant = constant;
        this.estimable = estimable;
    }

    public double estimate(double[] effects, double offset) {
        return estimable ? Vectors.dot(vector, effects) + offset * constant : Double.NaN;
    }

    public double unitVariance() {
        return estimable ? Vectors.dot(vector, vector) : Double.NaN;
    }

    public boolean isEstimable() {
        return estimable;
    }

    public double[] vector() {
        return vector;
    }

    public double constant() {
        return constant;
    }

    /** The same weights, for a function that is defined by leaving the aliased columns out. */
    public EffectWeights takenAsEstimable() {
        return new EffectWeights(vector, constant, true);
    }

    /** An estimable function, given by its weights on the effects and on the constant. */
    public static EffectWeights of(double[] vector, double constant) {
        return new EffectWeights(vector, constant, true);
    }
}
