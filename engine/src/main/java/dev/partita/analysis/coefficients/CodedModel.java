package dev.partita.analysis.coefficients;

import dev.partita.estimator.Inference;
import dev.partita.estimator.Measured;
import dev.partita.fit.CodedColumns;
import dev.partita.fit.EffectWeights;
import dev.partita.model.FittedModel;
import dev.partita.option.Coding;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.Coefficients;
import dev.partita.result.Estimate;
import dev.partita.result.FTest;
import dev.partita.result.HypothesisTest;
import dev.partita.result.Variation;
import dev.partita.support.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The coefficients of a coding, and tests of them. */
public final class CodedModel {
    private final FittedModel model;

    private final Coding coding;
    private final List<String> names = new ArrayList<>();
    private final CodedColumns columns;
    private final BitSet ofRandomTerms = new BitSet();

    public CodedModel(FittedModel model, Coding coding) {
        this.model = model;
        this.coding = coding;
        columns = new CodedColumns(model.fit().factorisation(), coding);
        for (int index = 0; index < columns.size(); index++) {
            names.add(columns.name(index));
            ofRandomTerms.set(index, (model.layout().term(columns.term(index)).factors() & model.randomFactors()) != 0);
        }
    }

    /** As in R, an aliased column is left out, and the other coefficients are those of the model without it. */
    public Coefficients coefficients() {
        Inference fixed = model.inference();
        Inference observed = model.inferenceGivenLevels();
        List<Estimate> rows = new ArrayList<>();
        List<String> aliased = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            double[] unit = new double[names.size()];
            unit[index] = 1;
            if (columns.isKept(index)) {
                rows.add((ofRandomTerms.get(index) ? observed : fixed)
                        .estimate(name, columns.function(unit).takenAsEstimable(), 0));
            } else {
                aliased.add(name);
                rows.add(fixed.estimate(name, new Measured(Double.NaN, Double.NaN, Double.NaN), 0));
            }
        }
        List<Warning> warnings = new ArrayList<>(model.givenLevels("The coefficient of a random term"));
        warnings.addAll(fixed.warnings());
        if (!aliased.isEmpty()) {
            warnings.add(new Warning(
                    "aliased",
                    "The columns " + Names.list(aliased) + " follow from earlier ones and have no"
                            + " coefficient. The others are those of the model without them."));
        }
        Variation residual = model.errors().residual();
        return new Coefficients(coding, rows, Math.sqrt(residual.ms()), residual.df(), warnings);
    }

    public HypothesisTest test(double[][] weights, double[] values) {
        if (weights.length == 0
                || values.length != weights.length
                || !Arrays.stream(values).allMatch(Double::isFinite)
                || !Arrays.stream(weights)
                        .allMatch(row ->
                                row.length == names.size() && Arrays.stream(row).allMatch(Double::isFinite))) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "Each row of L needs one finite value of c, and a finite weight for each of the " + names.size()
                            + " coefficients: " + Names.list(names) + ".");
        }
        List<EffectWeights> functions =
                Arrays.stream(weights).map(columns::function).toList();
        List<String> undetermined = IntStream.range(0, functions.size())
                .filter(row -> !functions.get(row).isEstimable())
                .mapToObj(row -> "row " + (row + 1))
                .toList();
        boolean ofLevels =
                Arrays.stream(weights).anyMatch(row -> ofRandomTerms.stream().anyMatch(index -> row[index] != 0));
        Inference inference = ofLevels ? model.inferenceGivenLevels() : model.inference();
        FTest joint = inference.test(functions, values, () -> "the hypothesis");
        List<Warning> warnings = new ArrayList<>(ofLevels ? model.givenLevels("The test") : List.of());
        warnings.addAll(Inference.notEstimable(undetermined));
        warnings.addAll(inference.warnings());
        return new HypothesisTest(undetermined.isEmpty(), joint, warnings);
    }
}
