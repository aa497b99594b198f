package dev.partita.analysis.means;

import dev.partita.design.LinearFunction;
import dev.partita.design.TermLayout;
import dev.partita.fit.EffectWeights;
import dev.partita.formula.Arithmetic;
import dev.partita.formula.Term;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.model.FittedModel;
import dev.partita.problem.Warning;
import dev.partita.result.Predictions;
import dev.partita.support.Names;
import dev.partita.support.Work;
import dev.partita.table.Columns;
import dev.partita.table.LabelColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The model's mean for new rows. */
public final class Prediction {
    private Prediction() {}

    public static Predictions of(FittedModel model, Columns table) {
        TermLayout layout = model.layout();
        LabelColumn[] factors = new LabelColumn[layout.factorCount()];
        Arrays.setAll(
                factors,
                factor -> table.labels(model.plan().factors().get(factor).name()));
        int[][] levelOfCode = new int[factors.length][];
        Arrays.setAll(levelOfCode, factor -> model.levels(factor).positionsOf(factors[factor]));
        Map<Integer, double[]> products = new HashMap<>();
        layout.terms().stream()
                .filter(Term::hasCovariates)
                .forEach(term -> products.computeIfAbsent(
                        term.product(),
                        product -> Arithmetic.evaluate(
                                        model.plan().products().get(product), table::numbers, table.rows())
                                .values()));
        ErrorTerm error = ErrorTerm.residual(model.fit());
        double criticalT = error.criticalT(model.alpha());
        List<Predictions.Row> rows = new ArrayList<>();
        List<String> undetermined = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            Work.checkInterrupt();
            int[] levels = new int[factors.length];
            for (int factor = 0; factor < levels.length; factor++) {
                int code = factors[factor].code(
                        row, model.plan().factors().get(factor).name());
                levels[factor] = code < 0 ? -1 : levelOfCode[factor][code];
            }
            LinearFunction function = new LinearFunction(layout);
            for (int term = 0; term < layout.terms().size(); term++) {
                double[] product = products.get(layout.term(term).product());
                double weight = product == null ? 1 : product[row];
                if (Double.isFinite(weight)) {
                    function.add(term, levels, weight);
                } else {
                    function.markUndefined();
                }
            }
            EffectWeights dual = model.fit().factorisation().dual(function);
            double estimate = model.fit().estimate(dual);
            double se = error.standardError(dual.unitVariance());
            rows.add(new Predictions.Row(estimate, se, estimate - criticalT * se, estimate + criticalT * se));
            if (!dual.isEstimable()) {
                undetermined.add(table.place(row));
            }
        }
        List<Warning> warnings = new ArrayList<>(model.residualOnly("Prediction"));
        if (!undetermined.isEmpty()) {
            warnings.add(
                    new Warning(
                            "not_estimable",
                            "There is no prediction for " + Names.list(undetermined)
                                    + ": a value is missing or undefined, a level is new, or the data do not determine that combination."));
        }
        return new Predictions(rows, warnings);
    }
}
