package dev.partita.hypothesis;

import dev.partita.fit.ResponseFit;
import dev.partita.option.AnovaOptions;

/** The hypothesis of each term for one type of sums of squares, its sum of squares, and its error term. */
public final class TestedTerms {
    private final Hypotheses hypotheses;
    private final double[] sumsOfSquares;
    private final ExpectedMeanSquares expectations;

    /** {@code tested} is {@code fit} itself, but for unweighted means. */
    public TestedTerms(ResponseFit fit, ResponseFit tested, AnovaOptions options, long randomFactors) {
        hypotheses = new Hypotheses(tested.factorisation(), options.type(), options.containment());
        sumsOfSquares = new double[fit.layout().terms().size()];
        for (int term = 0; term < sumsOfSquares.length; term++) {
            sumsOfSquares[term] = tested.significant(hypotheses.of(term).sumOfSquares(tested.response()));
        }
        expectations = new ExpectedMeanSquares(
                fit, tested.factorisation().reduced(), hypotheses, sumsOfSquares, randomFactors, options.mixedModel());
    }

    public Hypotheses hypotheses() {
        return hypotheses;
    }

    public ExpectedMeanSquares expectations() {
        return expectations;
    }

    public double sumOfSquares(int term) {
        return sumsOfSquares[term];
    }

    public int df(int term) {
        return hypotheses.of(term).df();
    }

    public ErrorTerm errorTerm(int term) {
        return expectations.errorTerm(term);
    }
}
