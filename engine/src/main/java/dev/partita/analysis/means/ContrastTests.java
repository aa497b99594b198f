package dev.partita.analysis.means;

import dev.partita.design.LinearFunction;
import dev.partita.estimator.Inference;
import dev.partita.fit.EffectWeights;
import dev.partita.fit.ResponseFit;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.Contrasts;
import dev.partita.result.Estimate;
import dev.partita.result.FTest;
import dev.partita.result.SimpleEffects;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tests of contrasts among marginal means, and of simple effects, which are families of them. */
public final class ContrastTests {
    private ContrastTests() {}

    public static Contrasts of(MeanGrid means, Map<String, double[]> contrasts, double value) {
        if (contrasts.isEmpty() || !Double.isFinite(value)) {
            throw ErrorCode.BAD_REQUEST.refuse("Give at least one contrast, and a finite value to test it against.");
        }
        List<Integer> all = IntStream.range(0, means.rows.size()).boxed().toList();
        List<LinearFunction> cells = means.functions(all);
        Limits.requireMemory(16.0 * contrasts.size() * means.model.layout().columnCount(), "The contrasts");
        List<Warning> warnings = new ArrayList<>(means.nestingNotes());
        List<LinearFunction> functions = new ArrayList<>();
        contrasts.forEach((name, weights) -> {
            if (weights.length != cells.size()
                    || !Arrays.stream(weights).allMatch(Double::isFinite)
                    || Vectors.norm(weights) == 0) {
                throw ErrorCode.BAD_REQUEST.refuse("The contrast " + Names.quote(name) + " has " + weights.length
                        + " weights. It needs " + cells.size() + ", finite and not all zero, for "
                        + Names.list(means.labels(all)) + ".");
            }
            if (Math.abs(Arrays.stream(weights).sum()) > 1e-9 * Vectors.norm(weights)) {
                warnings.add(new Warning(
                        "not_a_contrast",
                        "The weights of " + Names.quote(name) + " do not sum to zero, so it"
                                + " depends on the overall level of the response too."));
            }
            Work.checkInterrupt();
            LinearFunction function = new LinearFunction(means.model.layout());
            all.forEach(row -> function.plus(weights[row], cells.get(row)));
            functions.add(function);
        });
        ErrorTerm error = means.errorTerm(term -> functions.stream().anyMatch(function -> function.involves(term)));
        double criticalT = error.criticalT(means.model.alpha());
        ResponseFit fit = means.model.fit();
        List<EffectWeights> duals = functions.stream().map(means::dual).toList();
        List<Estimate> rows = new ArrayList<>();
        for (String name : contrasts.keySet()) {
            EffectWeights dual = duals.get(rows.size());
            rows.add(Inference.estimate(name, fit.estimate(dual), dual.unitVariance(), value, error, criticalT));
        }
        warnings.addAll(Inference.notEstimable(rows.stream()
                .filter(row -> Double.isNaN(row.estimate()))
                .map(Estimate::name)
                .toList()));
        warnings.addAll(fixedByModel(IntStream.range(0, rows.size())
                .filter(i -> duals.get(i).unitVariance() == 0)
                .mapToObj(i -> rows.get(i).name())
                .toList()));
        FTest joint = Inference.jointTest(
                duals, Vectors.filled(duals.size(), value), fit.effects(), fit.offset(), error, warnings);
        return new Contrasts(means.model.names(means.held), value, error.label(), error.df(), rows, joint, warnings);
    }

    static List<Warning> fixedByModel(List<String> names) {
        return names.isEmpty()
                ? List.of()
                : List.of(new Warning(
                        "fixed_by_model",
                        "The formula makes " + Names.list(names)
                                + " zero whatever the data, so there is no test. Add the term that it measures."));
    }

    /** With an empty cell, a simple effect compares the levels that can be compared. */
    public static SimpleEffects simpleEffects(MeanGrid means) {
        ErrorTerm error = means.errorTerm(term -> true);
        ResponseFit fit = means.model.fit();
        List<SimpleEffects.Row> rows = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>(means.nestingNotes());
        List<String> partial = new ArrayList<>();
        means.families().forEach((by, members) -> {
            List<EffectWeights> duals = independentDifferences(means, means.functions(members));
            FTest test =
                    Inference.jointTest(duals, new double[duals.size()], fit.effects(), fit.offset(), error, warnings);
            rows.add(new SimpleEffects.Row(
                    by, test.df(), fit.significant(test.ss()), test.ms(), test.f(), test.errorDf(), test.p()));
            if (test.df() == 0 || test.df() < members.size() - 1) {
                partial.add(by);
            }
        });
        if (!partial.isEmpty()) {
            warnings.add(new Warning(
                    "not_estimable",
                    "Within " + Names.list(partial) + " not every level can be compared. Those tests"
                            + " cover the levels that can, on fewer degrees of freedom."));
        }
        return new SimpleEffects(
                String.join(":", means.model.names(means.factors)),
                means.model.names(means.by),
                error.label(),
                rows,
                warnings);
    }

    /** Each mean against the first earlier one that it can be compared with; together they span all estimable pairs. */
    static List<EffectWeights> independentDifferences(MeanGrid means, List<LinearFunction> functions) {
        List<LinearFunction> anchors = new ArrayList<>();
        List<EffectWeights> duals = new ArrayList<>();
        for (LinearFunction function : functions) {
            anchors.stream()
                    .map(anchor -> means.dual(LinearFunction.difference(function, anchor)))
                    .filter(dual -> dual.isEstimable())
                    .findFirst()
                    .ifPresentOrElse(duals::add, () -> anchors.add(function));
        }
        return duals;
    }
}
