package dev.partita.model;

import dev.partita.cells.Cells;
import dev.partita.cells.GatheredData;
import dev.partita.cells.Levels;
import dev.partita.design.RandomNesting;
import dev.partita.design.TermLayout;
import dev.partita.estimator.Inference;
import dev.partita.estimator.ResidualEstimator;
import dev.partita.fit.ResponseFit;
import dev.partita.formula.BoundFormula;
import dev.partita.formula.Declarations;
import dev.partita.formula.Term;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A formula fitted to its data, with what it assumes of the errors: what every analysis starts from. */
public record FittedModel(GatheredData data, ResponseFit fit, ErrorModel errors) {
    public static FittedModel of(GatheredData data) {
        BoundFormula plan = data.plan();
        List<String> repeated = plan.declarations().names(Declarations.Role.SUBJECT_AND_WITHIN);
        if (plan.declarations().covariance().isPresent() && (plan.hasRandomTerms() || !repeated.isEmpty())) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "A robust 'covariance' is for independent rows, and cannot honour random terms or subjects. Leave one of them out.");
        }
        if (plan.randomFactors() != 0 || !plan.strata().isEmpty()) {
            plan.requireSingleColumns("mean squares of random terms");
        }
        if (!repeated.isEmpty()) {
            return ofSubjects(data, repeated.get(0), repeated.subList(1, repeated.size()));
        }
        UnusableData.refuseUnusableFactors(data);
        UnusableData.refuseVanishingValues(data);
        TermLayout layout = new TermLayout(data.cells().leading(plan.formulaFactors()), plan.terms());
        return of(
                data,
                plan.randomFactors() == 0
                        ? layout
                        : new TermLayout(
                                layout.cells(),
                                RandomNesting.of(
                                        layout,
                                        plan.randomFactors(),
                                        plan.response().label())));
    }

    /** The model of the subjects that have every within cell. */
    public static FittedModel ofSubjects(GatheredData data, String subject, List<String> within) {
        UnusableData.refuseVanishingValues(data);
        data.plan().requireSingleColumns("repeated measures");
        Subjects subjects =
                new Subjects(data, subject, within, data.plan().declarations().averagesTrials());
        UnusableData.refuseUnusableFactors(subjects.data());
        SubjectErrors errors = new SubjectErrors(subjects);
        return new FittedModel(subjects.data(), errors.fit(), errors);
    }

    private static FittedModel of(GatheredData data, TermLayout layout) {
        ResponseFit fit = ResponseFit.of(layout, data.n());
        return new FittedModel(
                data,
                fit,
                !data.plan().random().isEmpty()
                        ? new MixedErrors(data, fit)
                        : !data.plan().strata().isEmpty()
                                ? new StratumErrors(data, fit)
                                : data.plan().declarations().covariance().isPresent()
                                        ? new RobustErrors(data, fit)
                                        : new ResidualErrors(fit, data.plan().randomFactors()));
    }

    /** The model of the same data without one term. */
    public FittedModel without(int term) {
        List<Term> kept = new ArrayList<>(layout().terms());
        kept.remove(term);
        return of(data, new TermLayout(cells(), kept));
    }

    /** Starts the estimates and tests of one analysis. */
    public Inference inference() {
        return new Inference(errors.estimator(), alpha());
    }

    /** The same for the observed levels of the random factors, whose only error is the residual. */
    public Inference inferenceGivenLevels() {
        return randomFactors() == 0 ? inference() : new Inference(new ResidualEstimator(fit), alpha());
    }

    /** Refuses an analysis that would take rows as independent when they are not. */
    public void requireIndependentRows(String analysis) {
        errors.dependence().ifPresent(cause -> {
            throw ErrorCode.BAD_DESIGN.refuse(analysis + " takes the rows as independent, and cannot honour " + cause
                    + ". Use the model's own table and comparisons.");
        });
    }

    public BoundFormula plan() {
        return data.plan();
    }

    public TermLayout layout() {
        return fit.layout();
    }

    /** The cells of the formula's factors. */
    public Cells cells() {
        return fit.layout().cells();
    }

    public double alpha() {
        return plan().declarations().alpha();
    }

    public long randomFactors() {
        return plan().randomFactors();
    }

    /** Positions of factors of the formula. */
    public int[] factors(List<String> names) {
        return data.factors(names, plan().formulaFactors());
    }

    /** Positions of factors of the formula, or of columns gathered for grouping. */
    public int[] groupings(List<String> names) {
        return data.factors(names, plan().factors().size());
    }

    public List<String> names(int[] factors) {
        return Arrays.stream(factors)
                .mapToObj(factor -> plan().factors().get(factor).name())
                .toList();
    }

    public Levels levels(int factor) {
        return data.cells().factors().get(factor);
    }

    /** A note for an analysis that is about the observed levels of the random factors. */
    public List<Warning> givenLevels(String analysis) {
        return randomFactors() == 0
                ? List.of()
                : List.of(new Warning(
                        "random_as_fixed",
                        analysis
                                + " is about the observed levels of the random factors, and so uses the residual error."
                                + " For inference beyond those levels use the ANOVA table, means and contrasts."));
    }
}
