package dev.partita.io.report.table;

import static dev.partita.io.report.table.Cell.count;
import static dev.partita.io.report.table.Cell.p;
import static dev.partita.io.report.table.Cell.ratio;
import static dev.partita.io.report.table.Cell.value;

import dev.partita.io.support.Words;
import dev.partita.option.Correction;
import dev.partita.result.AssumptionChecks;
import dev.partita.result.FriedmanTest;
import dev.partita.result.KruskalWallisTest;
import dev.partita.result.LeveneTest;
import dev.partita.result.MedianPolish;
import dev.partita.result.NonadditivityTest;
import dev.partita.result.Power;
import dev.partita.result.RankComparison;
import dev.partita.result.Residuals;
import dev.partita.result.Result;
import dev.partita.result.ShapiroTest;
import dev.partita.result.WelchTest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of checks of assumptions, rank tests and power. */
final class CheckTables {
    private CheckTables() {}

    /** Empty for a result of another family. */
    static List<Table> of(Result result, int mostRows) {
        if (result instanceof AssumptionChecks checks) {
            Table table = tests("Checks of assumptions");
            Stream.of(checks.levene(), checks.welch(), checks.shapiro(), checks.nonadditivity())
                    .flatMap(Optional::stream)
                    .forEach(test -> addTest(table, test));
            checks.findings().forEach(table::note);
            return List.of(table);
        } else if (result instanceof Residuals residuals) {
            return List.of(residuals(residuals, mostRows));
        } else if (result instanceof KruskalWallisTest test) {
            return ranks(
                    "Kruskal-Wallis test of " + test.factor(),
                    test.statistic(),
                    test.df(),
                    test.p(),
                    "Dunn's comparisons",
                    test.adjust(),
                    test.dunn());
        } else if (result instanceof FriedmanTest test) {
            return ranks(
                    "Friedman test of " + test.factor() + " within " + test.block(),
                    test.statistic(),
                    test.df(),
                    test.p(),
                    "Comparisons of rank sums",
                    test.adjust(),
                    test.comparisons());
        } else if (result instanceof MedianPolish polish) {
            return List.of(polish(polish));
        } else if (result instanceof Power power) {
            return List.of(new Table(
                            "Power of the test of " + power.term(),
                            "Cohen's f",
                            "Alpha",
                            "Cell size",
                            "n",
                            "df",
                            "Error df",
                            "Noncentrality",
                            "Critical F",
                            "Power")
                    .row(
                            List.of(),
                            value(power.effectSize()),
                            value(power.alpha()),
                            count(power.cellSize()),
                            count(power.n()),
                            count(power.df()),
                            count(power.errorDf()),
                            ratio(power.noncentrality()),
                            ratio(power.criticalF()),
                            value(power.power())));
        }
        Table single = tests("Check of assumptions");
        addTest(single, result);
        return single.rows.isEmpty() ? List.of() : List.of(single);
    }

    private static Table tests(String title) {
        return new Table(title, "Test", "Statistic", "Value", "df", "Error df", "p");
    }

    private static void addTest(Table table, Result result) {
        if (result instanceof LeveneTest test) {
            table.row(
                    List.of("Levene, about the " + Words.key(test.center()), "F"),
                    ratio(test.f()),
                    count(test.df()),
                    count(test.errorDf()),
                    p(test.p()));
        } else if (result instanceof WelchTest test) {
            table.row(List.of("Welch", "F"), ratio(test.f()), count(test.df()), count(test.errorDf()), p(test.p()));
        } else if (result instanceof ShapiroTest test) {
            table.row(List.of("Shapiro-Wilk", "W"), ratio(test.w()), Cell.BLANK, Cell.BLANK, p(test.p()));
        } else if (result instanceof NonadditivityTest test) {
            table.row(
                    List.of("Tukey's nonadditivity", "F"),
                    ratio(test.f()),
                    count(1),
                    count(test.errorDf()),
                    p(test.p()));
            table.note("Sum of squares for nonadditivity: " + Numbers.significant(test.ss(), 5) + ".");
        }
    }

    private static Table residuals(Residuals residuals, int mostRows) {
        Table table =
                new Table("Residuals", "Row", "Fitted", "Residual", "Standardized", "Leverage", "Cook's distance");
        for (int i = 0; i < residuals.row().size() && i <= mostRows; i++) {
            table.row(
                    List.of(),
                    count(residuals.row().get(i)),
                    value(residuals.fitted().get(i)),
                    value(residuals.residual().get(i)),
                    ratio(residuals.standardized().get(i)),
                    value(residuals.leverage().get(i)),
                    value(residuals.cooksDistance().get(i)));
        }
        return table;
    }

    private static List<Table> ranks(
            String title,
            double statistic,
            int df,
            double p,
            String followUp,
            Correction adjust,
            List<RankComparison> comparisons) {
        Table pairs = new Table(followUp + ", adjustment: " + Words.key(adjust), "Level", "Versus", "z", "p");
        comparisons.forEach(pair -> pairs.row(List.of(pair.level(), pair.versus()), ratio(pair.z()), p(pair.p())));
        return List.of(
                new Table(title, "Chi-squared", "df", "p")
                        .row(List.of(), ratio(statistic), count(df), p(p))
                        .note("Corrected for ties."),
                pairs);
    }

    private static Table polish(MedianPolish polish) {
        List<String> headers = new ArrayList<>(List.of(polish.row()));
        polish.columnEffects().keySet().forEach(level -> headers.add(polish.column() + " " + level));
        Table table =
                new Table("Median polish: residuals, with effects in the margins", Table.joined(headers, "Effect"));
        Iterator<List<Double>> residuals = polish.residuals().iterator();
        polish.rowEffects().forEach((level, effect) -> table.row(level, withMargin(residuals.next(), effect)));
        return table.row("Effect", withMargin(polish.columnEffects().values(), polish.overall()))
                .note("The corner is the overall value.");
    }

    private static Cell[] withMargin(Collection<Double> values, double margin) {
        return Stream.concat(values.stream(), Stream.of(margin))
                .map(Cell::value)
                .toArray(Cell[]::new);
    }
}
