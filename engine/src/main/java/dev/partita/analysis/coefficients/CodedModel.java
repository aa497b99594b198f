package dev.partita.analysis.coefficients;

import dev.partita.cells.Grouping;
import dev.partita.design.Column;
import dev.partita.design.CompactDesign;
import dev.partita.design.TermLayout;
import dev.partita.estimator.Inference;
import dev.partita.estimator.Measured;
import dev.partita.fit.EffectWeights;
import dev.partita.fit.LeastSquares;
import dev.partita.formula.Term;
import dev.partita.model.FittedModel;
import dev.partita.option.Coding;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.Coefficients;
import dev.partita.result.Estimate;
import dev.partita.result.FTest;
import dev.partita.result.HypothesisTest;
import dev.partita.result.Variation;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import dev.partita.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The model in the columns of a coding. Each is a combination of dummy columns, so it is formed in the rows of R. A
 * factor is coded by contrasts where an earlier term holds its margin and by indicators elsewhere (Chambers and Hastie
 * 1992), the first factor fastest.
 */
public final class CodedModel {
    private final FittedModel model;
    private final TermLayout layout;
    private final Coding coding;
    private final List<String> names = new ArrayList<>();
    private final LeastSquares solver;
    private final BitSet ofRandomTerms = new BitSet();

    public CodedModel(FittedModel model, Coding coding) {
        this.model = model;
        this.coding = coding;
        List<Term> written =
                model.layout().terms().stream().map(Term::asWritten).toList();
        layout = written.equals(model.layout().terms()) ? model.layout() : new TermLayout(model.cells(), written);
        CompactDesign reduced = model.fit().factorisation().reduced();
        List<Supplier<Column>> columns = new ArrayList<>();
        int[] all = layout.termsWhere(term -> true);
        boolean needsConstant = !layout.hasIntercept();
        for (int term : all) {
            long contrasted = layout.contrastedFactors(term, all, term);
            int[] factors = layout.term(term).parts().stream()
                    .mapToInt(Term.Part::factor)
                    .filter(factor -> factor >= 0)
                    .toArray();
            if (needsConstant && factors.length > 0) {
                contrasted &= ~(1L << factors[0]);
                needsConstant = false;
            }
            int first = columns.size();
            addColumns(reduced, term, factors, contrasted, columns);
            ofRandomTerms.set(first, columns.size(), (layout.term(term).factors() & model.randomFactors()) != 0);
        }
        int absorbed = layout.hasIntercept() ? 1 : 0;
        Grouping constant = absorbed == 0 ? null : new Grouping(new int[reduced.meanRows()], 1);
        solver = new LeastSquares(
                reduced,
                constant,
                columns.size() - absorbed,
                index -> columns.get(index + absorbed).get());
    }

    private void addColumns(
            CompactDesign reduced, int term, int[] factors, long contrasted, List<Supplier<Column>> columns) {
        int[] counts = Arrays.stream(factors)
                .map(factor -> layout.levelCount(factor) - (int) (contrasted >> factor & 1))
                .toArray();
        double total = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (!Limits.COLUMNS.allows(columns.size() + total)) {
            throw ErrorCode.LIMIT_EXCEEDED.refuse("The limit is 5,000 coefficients, and "
                    + layout.term(term).label() + " passes it. Use means and contrasts for the terms of interest.");
        }
        for (int index = 0; index < total; index++) {
            int[] levels = new int[layout.factorCount()];
            for (int i = 0, rest = index; i < factors.length; rest /= counts[i++]) {
                levels[factors[i]] =
                        rest % counts[i] + (coding == Coding.FIRST ? (int) (contrasted >> factors[i] & 1) : 0);
            }
            names.add(layout.columnName(term, levels));
            columns.add(() -> column(reduced, term, levels, coding == Coding.SUM ? contrasted : 0));
        }
    }

    /** Under sum coding the last level of each contrasted factor enters with its sign changed. */
    private Column column(CompactDesign reduced, int term, int[] levels, long summed) {
        double[] values = new double[reduced.rows()];
        double offset = 0;
        long flipped = summed;
        do {
            int[] corner = levels.clone();
            for (int factor : Term.members(flipped)) {
                corner[factor] = layout.levelCount(factor) - 1;
            }
            int dummy = layout.columns(term).find(corner);
            if (dummy >= 0) {
                Column column = reduced.block(term).column(dummy);
                double sign = Long.bitCount(flipped) % 2 == 0 ? 1 : -1;
                Vectors.addMultiple(values, sign, column.values());
                offset += sign * column.offset();
            }
            flipped = (flipped - 1) & summed;
        } while (flipped != summed);
        return new Column(values, offset);
    }

    private EffectWeights function(double[] weights) {
        return solver.expand(solver.weightsOf(
                Arrays.copyOf(weights, solver.groups()), Arrays.copyOfRange(weights, solver.groups(), weights.length)));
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
            if (index < solver.groups() || solver.isKept(index - solver.groups())) {
                rows.add((ofRandomTerms.get(index) ? observed : fixed)
                        .estimate(name, function(unit).takenAsEstimable(), 0));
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
                Arrays.stream(weights).map(this::function).toList();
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
