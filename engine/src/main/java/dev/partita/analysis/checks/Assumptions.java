package dev.partita.analysis.checks;

import dev.partita.cells.Cells;
import dev.partita.distributions.StudentT;
import dev.partita.model.FittedModel;
import dev.partita.option.Center;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import dev.partita.problem.Warning;
import dev.partita.result.AssumptionChecks;
import dev.partita.result.LeveneTest;
import dev.partita.result.NonadditivityTest;
import dev.partita.result.Residuals;
import dev.partita.result.ShapiroTest;
import dev.partita.result.WelchTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the checks that suit a design, and words what they suggest. */
public final class Assumptions {
    private final FittedModel model;
    private final List<String> findings = new ArrayList<>();

    private Assumptions(FittedModel model) {
        this.model = model;
    }

    public static AssumptionChecks check(FittedModel model) {
        return new Assumptions(model).run();
    }

    private AssumptionChecks run() {
        Cells cells = model.cells();
        boolean replicated = IntStream.range(0, cells.size())
                .anyMatch(cell -> cells.moments().count(cell) > 2);
        boolean factorsAlone = model.plan().covariates().isEmpty() && cells.size() > 1;
        Optional<LeveneTest> levene = attempt(replicated && factorsAlone, () -> CellTests.levene(model, Center.MEDIAN));
        boolean unequal = levene.isPresent() && levene.get().p() < model.alpha();
        levene.ifPresent(test -> say(
                "Equal variances",
                test.p(),
                "the cells differ in spread. F tests may mislead, most when cell sizes differ; try log(y), Welch's test or Games-Howell.",
                "no sign that the cells differ in spread."));
        Optional<WelchTest> welch = attempt(
                factorsAlone && cells.factors().size() == 1 && (unequal || replicated), () -> CellTests.welch(model));
        welch.ifPresent(test -> say(
                "Without equal variances",
                test.p(),
                "the means differ by Welch's test.",
                "Welch's test finds no difference among the means."));
        Optional<ShapiroTest> shapiro = attempt(true, () -> ShapiroWilk.ofResiduals(model));
        shapiro.ifPresent(test -> say(
                "Normal residuals",
                test.p(),
                "the residuals are not normal. With many rows F tests tolerate that; with few, try a transformation or a rank test.",
                "no sign that the residuals are not normal."));
        boolean additive = factorsAlone && model.fit().rank() < cells.size();
        Optional<NonadditivityTest> nonadditivity = attempt(additive, () -> CellTests.nonadditivity(model));
        nonadditivity.ifPresent(test -> say(
                "Additivity",
                test.p(),
                "the effects do not simply add. Try log(y), or add the interaction if there are replicates.",
                "no sign that the effects multiply instead of adding."));
        if (shapiro.isPresent()) {
            findOutliers();
        }
        findings.add("Independence of the rows cannot be checked from the data; it rests on how they were collected.");
        List<Warning> warnings = Stream.of(levene, welch, shapiro, nonadditivity)
                .flatMap(Optional::stream)
                .flatMap(result -> result.warnings().stream())
                .toList();
        return new AssumptionChecks(levene, welch, shapiro, nonadditivity, findings, warnings);
    }

    private <T> Optional<T> attempt(boolean suits, Supplier<T> check) {
        try {
            return suits ? Optional.of(check.get()) : Optional.empty();
        } catch (PartitaException refusal) {
            if (refusal.code() != ErrorCode.BAD_DESIGN) {
                throw refusal;
            }
            findings.add("Not checked: " + refusal.getMessage());
            return Optional.empty();
        }
    }

    private void say(String topic, double p, String ifSmall, String otherwise) {
        findings.add(topic + ": "
                + (Double.isNaN(p)
                        ? "the test has no answer here; see the warning."
                        : p < model.alpha() ? ifSmall : otherwise));
    }

    /** The largest externally studentized residual, with Bonferroni's allowance for having looked at every row. */
    private void findOutliers() {
        Diagnostics diagnostics = new Diagnostics(model, "The search for outliers");
        Residuals residuals = diagnostics.residuals();
        List<Double> standardized = residuals.standardized();
        double df = (double) diagnostics.errorDf();
        IntStream.range(0, standardized.size())
                .filter(i -> df > 1 && !standardized.get(i).isNaN())
                .reduce((best, i) -> Math.abs(standardized.get(i)) > Math.abs(standardized.get(best)) ? i : best)
                .ifPresent(worst -> {
                    double r = Math.abs(standardized.get(worst));
                    double t = r * Math.sqrt((df - 1) / Math.max(0, df - r * r));
                    say(
                            "Outliers",
                            2.0 * standardized.size() * StudentT.upperTail(t, df - 1),
                            "row " + residuals.row().get(worst)
                                    + " of the data is further from its fitted value than chance allows. Check it.",
                            "no row is further from its fitted value than chance allows.");
                });
    }
}
