package dev.partita.analysis.means;

import dev.partita.design.LinearFunction;
import dev.partita.design.TermLayout;
import dev.partita.estimator.Inference;
import dev.partita.estimator.Measured;
import dev.partita.fit.EffectWeights;
import dev.partita.formula.Arithmetic;
import dev.partita.formula.Term;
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
        Inference inference = model.inferenceGivenLevels();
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
            EffectWeights weighed = model.fit().factorisation().weightsOf(function);
            String place = table.place(row);
            Measured mean = weighed.isEstimable()
                    ? inference.measure(weighed, () -> place)
                    : new Measured(Double.NaN, Double.NaN, Double.NaN);
            double margin = inference.margin(mean);
            rows.add(new Predictions.Row(
                    mean.estimate(), mean.se(), mean.estimate() - margin, mean.estimate() + margin));
            if (!weighed.isEstimable()) {
                undetermined.add(place);
            }
        }
        List<Warning> warnings = new ArrayList<>(model.givenLevels("Prediction"));
        warnings.addAll(inference.warnings());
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
