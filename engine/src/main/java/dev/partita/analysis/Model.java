package dev.partita.analysis;

import dev.partita.cells.Cells;
import dev.partita.cells.Sample;
import dev.partita.design.Layout;
import dev.partita.fit.Fit;
import dev.partita.formula.Plan;
import dev.partita.problem.Warning;
import java.util.Arrays;
import java.util.List;

/** A formula fitted to a sample: what every analysis starts from. */
public record Model(Sample sample, Fit fit) {

    public static Model of(Sample sample) {
        DesignReview.refuseUnusableFactors(sample);
        DesignReview.refuseVanishingValues(sample);
        Plan plan = sample.plan();
        return new Model(
                sample, Fit.of(new Layout(sample.cells().leading(plan.formulaFactors()), plan.terms()), sample.n()));
    }

    public Plan plan() {
        return sample.plan();
    }

    public Layout layout() {
        return fit.layout;
    }

    /** The cells of the formula's factors. */
    public Cells cells() {
        return fit.layout.cells;
    }

    public double alpha() {
        return plan().declarations().alpha;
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
        return sample.factors(names, plan().formulaFactors());
    }

    /** Positions of factors of the formula, or of columns gathered for grouping. */
    public int[] groupings(List<String> names) {
        return sample.factors(names, plan().factors().size());
    }

    public List<String> names(int[] factors) {
        return Arrays.stream(factors)
                .mapToObj(factor -> plan().factors().get(factor).name())
                .toList();
    }

    /** A caution for an analysis that measures against the residual although some factor is random. */
    List<Warning> residualOnly(String analysis) {
        return randomFactors() == 0
                ? List.of()
                : List.of(
                        new Warning(
                                "random_as_fixed",
                                analysis + " treats the random factors as fixed and uses the residual error."
                                        + " For inference beyond their observed levels use the ANOVA table, means and contrasts."));
    }
}
