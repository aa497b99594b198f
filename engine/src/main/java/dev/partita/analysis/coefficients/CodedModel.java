package dev.partita.analysis.coefficients;

import dev.partita.cells.Grouping;
import dev.partita.design.Column;
import dev.partita.design.CompactDesign;
import dev.partita.design.TermLayout;
import dev.partita.estimator.Inference;
import dev.partita.fit.EffectWeights;
import dev.partita.fit.LeastSquares;
import dev.partita.formula.Term;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.model.FittedModel;
import dev.partita.option.Coding;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.Coefficients;
import dev.partita.result.Estimate;
import dev.partita.result.FTest;
import dev.partita.result.HypothesisTest;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.ArrayList;
import java.util.Arrays;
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
    private final double[] effects;

    public CodedModel(FittedModel model, Coding coding) {
        this.model = model;
        this.coding = coding;
        layout = model.layout();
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
            addColumns(reduced, term, factors, contrasted, columns);
        }
        int absorbed = layout.hasIntercept() ? 1 : 0;
        Grouping constant = absorbed == 0 ? null : new Grouping(new int[reduced.meanRows()], 1);
        solver = new LeastSquares(
                reduced,
                constant,
                columns.size() - absorbed,
                index -> columns.get(index + absorbed).get());
        effects = solver.effects(model.fit().response());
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

    private EffectWeights dual(double[] weights) {
        return solver.dual(
                Arrays.copyOf(weights, solver.groups()), Arrays.copyOfRange(weights, solver.groups(), weights.length));
    }

    /** As in R, an aliased column is left out, and the other coefficients are those of the model without it. */
    public Coefficients coefficients() {
        ErrorTerm error = ErrorTerm.residual(model.fit());
        double criticalT = error.criticalT(model.alpha());
        double offset = solver.keptOffset(model.fit().response());
        List<Estimate> rows = new ArrayList<>();
        List<String> aliased = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            Work.checkInterrupt();
            double[] unit = new double[names.size()];
            unit[index] = 1;
            if (index < solver.groups() || solver.isKept(index - solver.groups())) {
                EffectWeights dual = dual(unit);
                double estimate = Vectors.dot(dual.vector(), effects) + offset * dual.constant();
                rows.add(Inference.estimate(
                        names.get(index), estimate, Vectors.dot(dual.vector(), dual.vector()), 0, error, criticalT));
            } else {
                aliased.add(names.get(index));
                rows.add(Inference.estimate(names.get(index), Double.NaN, Double.NaN, 0, error, criticalT));
            }
        }
        List<Warning> warnings = new ArrayList<>(model.residualOnly("The table of coefficients"));
        if (!aliased.isEmpty()) {
            warnings.add(new Warning(
                    "aliased",
                    "The columns " + Names.list(aliased) + " follow from earlier ones and have no"
                            + " coefficient. The others are those of the model without them."));
        }
        return new Coefficients(coding, rows, Math.sqrt(error.ms()), model.fit().errorDf(), warnings);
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
        List<EffectWeights> duals = Arrays.stream(weights).map(this::dual).toList();
        List<String> undetermined = IntStream.range(0, duals.size())
                .filter(row -> !duals.get(row).isEstimable())
                .mapToObj(row -> "row " + (row + 1))
                .toList();
        List<Warning> warnings = new ArrayList<>(model.residualOnly("The test"));
        warnings.addAll(Inference.notEstimable(undetermined));
        FTest joint = Inference.jointTest(
                duals,
                values,
                effects,
                solver.keptOffset(model.fit().response()),
                ErrorTerm.residual(model.fit()),
                warnings);
        return new HypothesisTest(undetermined.isEmpty(), joint, warnings);
    }
}
