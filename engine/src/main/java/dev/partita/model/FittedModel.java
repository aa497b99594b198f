package dev.partita.model;

import dev.partita.cells.Cells;
import dev.partita.cells.GatheredData;
import dev.partita.cells.Levels;
import dev.partita.design.TermLayout;
import dev.partita.fit.ResponseFit;
import dev.partita.formula.BoundFormula;
import dev.partita.problem.Warning;
import java.util.Arrays;
import java.util.List;

/** A formula fitted to a sample: what every analysis starts from. */
public record FittedModel(GatheredData data, ResponseFit fit) {

    public static FittedModel of(GatheredData data) {
        UnusableData.refuseUnusableFactors(data);
        UnusableData.refuseVanishingValues(data);
        BoundFormula plan = data.plan();
        return new FittedModel(
                data,
                ResponseFit.of(new TermLayout(data.cells().leading(plan.formulaFactors()), plan.terms()), data.n()));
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
        long random = 0;
        for (int factor = 0; factor < plan().formulaFactors(); factor++) {
            random |= plan().factors().get(factor).random() ? 1L << factor : 0;
        }
        return random;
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

    /** A caution for an analysis that measures against the residual although some factor is random. */
    public List<Warning> residualOnly(String analysis) {
        return randomFactors() == 0
                ? List.of()
                : List.of(
                        new Warning(
                                "random_as_fixed",
                                analysis + " treats the random factors as fixed and uses the residual error."
                                        + " For inference beyond their observed levels use the ANOVA table, means and contrasts."));
    }

    public Levels levels(int factor) {
        return data.cells().factors().get(factor);
    }
}
