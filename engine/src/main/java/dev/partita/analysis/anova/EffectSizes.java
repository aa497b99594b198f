package dev.partita.analysis.anova;

import dev.partita.hypothesis.ErrorTerm;

/** The shares of variation that a term accounts for; NaN for a term that has no df. */
record EffectSizes(double eta, double partialEta, double omega) {
    static final EffectSizes NONE = new EffectSizes(Double.NaN, Double.NaN, Double.NaN);

    static EffectSizes of(double ss, int df, ErrorTerm error, double total, double residualMeanSquare) {
        return df == 0
                ? NONE
                : new EffectSizes(
                        ss / total,
                        error.df() > 0 && error.ms() >= 0 ? ss / (ss + error.df() * error.ms()) : Double.NaN,
                        error.ms() >= 0 ? (ss - df * error.ms()) / (total + residualMeanSquare) : Double.NaN);
    }
}
