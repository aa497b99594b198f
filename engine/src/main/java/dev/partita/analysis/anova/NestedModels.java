package dev.partita.analysis.anova;

import dev.partita.design.TermLayout;
import dev.partita.estimator.Inference;
import dev.partita.estimator.RobustEstimator;
import dev.partita.fit.EffectWeights;
import dev.partita.fit.ResponseFit;
import dev.partita.fit.Restriction;
import dev.partita.formula.Term;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.model.FittedModel;
import dev.partita.model.MixedErrors;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.FTest;
import dev.partita.result.ModelComparison;
import dev.partita.support.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The F test of a model against a smaller one. Nesting is judged by the columns' span, not by the terms' names. */
public final class NestedModels {
    private NestedModels() {}

    public static ModelComparison compare(FittedModel model, String against) {
        if (!(model.errors() instanceof MixedErrors)) {
            model.requireIndependentRows("The comparison of models");
        }
        List<Term> smaller = model.plan().termsOf(against).fixed();
        List<Term> own = model.layout().terms();
        List<Term> union = new ArrayList<>(own);
        smaller.stream().filter(term -> own.stream().noneMatch(term::sameAs)).forEach(union::add);
        ResponseFit fit = model.fit();
        ResponseFit joint = union.size() == own.size()
                ? fit
                : ResponseFit.of(new TermLayout(model.data().cells(), union), fit.n());
        if (joint.rank() > fit.rank()) {
            throw ErrorCode.BAD_DESIGN.refuse(Names.quote(against) + " is not nested in the model, because of "
                    + Names.list(union.subList(own.size(), union.size()).stream()
                            .map(Term::label)
                            .toList())
                    + ". Give the larger model as the formula and the smaller as 'against'.");
        }
        if (model.errors() instanceof MixedErrors errors) {
            return LikelihoodRatio.compare(model, errors.fit(), against);
        }
        int[] kept = joint.layout().termsWhere(term -> smaller.stream().anyMatch(union.get(term)::sameAs));
        Restriction restricted = new Restriction(joint.factorisation(), kept);
        int df = joint.rank() - restricted.rank();
        double squares = df == 0 ? 0 : joint.significant(restricted.residualSquares(joint.response()));
        // The smaller model keeps its random factors among its columns, so against it the residual is exact.
        FTest test = ErrorTerm.residual(fit).test(df, squares);
        List<Warning> warnings = new ArrayList<>();
        if (model.errors().testsByWald() && df > 0) {
            Inference inference = new Inference(
                    new RobustEstimator(
                            joint,
                            model.data().observations("A robust test"),
                            model.plan().declarations().covariance().orElseThrow()),
                    model.alpha());
            Restriction both = new Restriction(
                    joint.factorisation(),
                    kept,
                    joint.layout().termsWhere(term -> Arrays.binarySearch(kept, term) < 0));
            List<EffectWeights> functions = both.lastDirections(df).stream()
                    .map(joint.factorisation()::withConstant)
                    .toList();
            test = inference.test(functions, new double[df], () -> "the comparison");
            warnings.addAll(inference.warnings());
        }
        if (df == 0) {
            warnings.add(new Warning(
                    "aliased",
                    Names.quote(against) + " is the same model written another way, so there is nothing to test."));
        }
        return new ModelComparison(
                against,
                df,
                squares,
                test.f(),
                test.p(),
                fit.errorDf(),
                fit.errorSquares(),
                squares / Totals.of(fit).baseline().ss(),
                warnings);
    }
}
