package dev.partita.analysis.anova;

import dev.partita.cells.Cells;
import dev.partita.design.Balance;
import dev.partita.design.TermLayout;
import dev.partita.estimator.Inference;
import dev.partita.fit.Factorisation;
import dev.partita.fit.ResponseFit;
import dev.partita.formula.Term;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.hypothesis.ExpectedMeanSquares;
import dev.partita.hypothesis.Hypotheses;
import dev.partita.hypothesis.TestedTerms;
import dev.partita.model.FittedModel;
import dev.partita.option.AnovaOptions;
import dev.partita.option.MixedModel;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.AnovaTable;
import dev.partita.result.TermTest;
import dev.partita.support.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds ANOVA tables: sums of squares from the hypotheses of a type, tested against the proper error terms. */
public final class Anova {
    private final FittedModel model;
    private final ResponseFit fit;
    private final AnovaOptions options;
    /** The fit whose effects are tested: {@link #fit} itself, but for unweighted means. */
    private final ResponseFit tested;

    private final Hypotheses hypotheses;
    private final TestedTerms tests;
    private final ExpectedMeanSquares expectations;

    Anova(FittedModel model, ResponseFit fit, AnovaOptions options) {
        this.model = model;
        this.fit = fit;
        this.options = options;
        tested = options.type() == SumOfSquares.UNWEIGHTED ? unweighted(fit) : fit;
        boolean restricted = options.mixedModel() == MixedModel.RESTRICTED && model.randomFactors() != 0;
        if (restricted && !Balance.isBalanced(fit.layout())) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "The restricted mixed model is defined for balanced designs without covariates only."
                            + " Use the unrestricted model.");
        }
        tests = new TestedTerms(fit, tested, options, model.randomFactors());
        hypotheses = tests.hypotheses();
        expectations = tests.expectations();
    }

    public static AnovaTable table(FittedModel model, AnovaOptions options) {
        Anova anova = new Anova(model, model.fit(), options);
        List<AnovaTable.PooledTerm> pooled = new ArrayList<>();
        for (int term = anova.nextToPool(); term >= 0; term = anova.nextToPool()) {
            List<Term> kept = new ArrayList<>(anova.fit.layout().terms());
            pooled.add(new AnovaTable.PooledTerm(
                    kept.remove(term).label(),
                    anova.hypotheses.of(term).df(),
                    anova.tests.sumOfSquares(term),
                    anova.p(term)));
            anova = new Anova(
                    model,
                    ResponseFit.of(
                            new TermLayout(model.cells(), kept), model.fit().n()),
                    options);
        }
        return anova.assemble(pooled);
    }

    ErrorTerm errorTerm(int term) {
        return expectations.errorTerm(term);
    }

    int df(int term) {
        return hypotheses.of(term).df();
    }

    private double p(int term) {
        ErrorTerm error = errorTerm(term);
        return error.p(error.f(tests.sumOfSquares(term), df(term)), df(term));
    }

    /** Of the interactions over the threshold that no term depends on: the highest order, then the largest p. */
    private int nextToPool() {
        if (options.pool().isEmpty()) {
            return -1;
        }
        List<Term> terms = fit.layout().terms();
        return IntStream.range(0, terms.size())
                .filter(term -> terms.get(term).parts().size() > 1 && terms.size() > 1)
                .filter(term -> terms.stream().noneMatch(other -> other.hasAllVariablesOf(terms.get(term))))
                .filter(term -> p(term) > options.pool().orElseThrow())
                .boxed()
                .max(Comparator.<Integer>comparingInt(
                                term -> terms.get(term).parts().size())
                        .thenComparingDouble(this::p))
                .orElse(-1);
    }

    private static ResponseFit unweighted(ResponseFit fit) {
        Cells cells = fit.layout().cells();
        if (!Balance.hasEveryCell(fit.layout())) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "Unweighted means need a design of factors alone, with rows in every cell and even"
                            + " nesting. Use Type III.");
        }
        double harmonicMean = cells.size()
                / IntStream.range(0, cells.size())
                        .mapToDouble(cell -> 1 / cells.moments().weight(cell))
                        .sum();
        Factorisation equal = new Factorisation(fit.layout(), cell -> harmonicMean);
        return new ResponseFit(equal, equal.matrix().response(), 0, fit.n());
    }

    private AnovaTable assemble(List<AnovaTable.PooledTerm> pooled) {
        Totals totals = Totals.of(fit);
        List<Warning> warnings = new ArrayList<>(hypotheses.warnings());
        List<TermTest> terms = new ArrayList<>();
        for (int term = 0; term < fit.layout().terms().size(); term++) {
            terms.add(test(term, totals.baseline().ss(), warnings));
        }
        Optional<TermTest> intercept = fit.layout().hasIntercept() ? Optional.of(terms.remove(0)) : Optional.empty();
        boolean random = model.randomFactors() != 0;
        double total = totals.baseline().ss();
        return new AnovaTable(
                options.type(),
                options.containment(),
                terms,
                intercept,
                Inference.fTest(totals.modelDf(), totals.modelSquares(), ErrorTerm.residual(fit)),
                Totals.variation(fit.errorDf(), fit.errorSquares()),
                totals.total(),
                totals.corrected(),
                totals.modelSquares() / total,
                1 - fit.errorMeanSquare() / totals.baseline().ms(),
                random ? Optional.of(options.mixedModel()) : Optional.empty(),
                random ? varianceComponents(warnings) : List.of(),
                pooled,
                warnings);
    }

    private TermTest test(int term, double total, List<Warning> warnings) {
        String label = fit.layout().term(term).label();
        int df = df(term);
        double squares = tests.sumOfSquares(term);
        ErrorTerm error = errorTerm(term);
        double f = error.f(squares, df);
        boolean isIntercept = fit.layout().term(term).isIntercept();
        if (df == 0) {
            warnings.add(new Warning(
                    "aliased",
                    label + " has no degrees of freedom left once the terms it is adjusted for are"
                            + " fitted, so it is not tested."));
        } else if (!error.isUsable() && !error.label().equals(ErrorTerm.RESIDUAL)) {
            warnings.add(
                    Double.isNaN(error.ms())
                            ? new Warning(
                                    "no_error_term",
                                    "No combination of mean squares has the expectation needed to test " + label + ".")
                            : new Warning(
                                    "error_term_not_positive",
                                    "The error term of " + label + ", " + error.label() + ", comes to "
                                            + (float) error.ms()
                                            + ", which is not positive, so there is no test. Pooling small interactions may help."));
        }
        return new TermTest(
                label,
                df,
                squares,
                df == 0 ? Double.NaN : squares / df,
                f,
                error.p(f, df),
                isIntercept ? Double.NaN : squares / total,
                error.df() > 0 && error.ms() >= 0 ? squares / (squares + error.df() * error.ms()) : Double.NaN,
                isIntercept || !(error.ms() >= 0)
                        ? Double.NaN
                        : (squares - df * error.ms()) / (total + fit.errorMeanSquare()),
                error.label(),
                error.ms(),
                error.df(),
                expectations.of(term),
                options.hypotheses()
                        ? Optional.of(HypothesisListing.of(tested.factorisation(), hypotheses.of(term)))
                        : Optional.empty());
    }

    private List<AnovaTable.VarianceComponent> varianceComponents(List<Warning> warnings) {
        List<AnovaTable.VarianceComponent> components = new ArrayList<>();
        for (int component = 0; component < expectations.components(); component++) {
            String label = expectations.label(component);
            double variance = expectations.variance(component);
            components.add(new AnovaTable.VarianceComponent(label, variance));
            if (variance < 0) {
                warnings.add(new Warning(
                        "negative_variance",
                        "The estimated variance of " + label + " is negative. It is shown as"
                                + " computed; the true variance is probably near zero."));
            } else if (Double.isNaN(variance)) {
                warnings.add(new Warning(
                        "not_estimable",
                        "The variance of " + label + " cannot be told apart from the others in this design."));
            }
        }
        List<String> contaminated =
                expectations.contaminated(tested.factorisation().reduced());
        if (!contaminated.isEmpty()) {
            warnings.add(
                    new Warning(
                            "fixed_effects_in_error",
                            "The mean squares of " + Names.list(contaminated) + " also hold fixed"
                                    + " effects, so the tests and variances that use them assume those are zero. Put fixed terms first, or use Type III."));
        }
        return components;
    }
}
