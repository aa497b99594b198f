package dev.partita.io.report.table;

import static dev.partita.io.report.table.Cell.count;
import static dev.partita.io.report.table.Cell.p;
import static dev.partita.io.report.table.Cell.ratio;
import static dev.partita.io.report.table.Cell.text;
import static dev.partita.io.report.table.Cell.value;

import dev.partita.io.support.Words;
import dev.partita.option.Alternative;
import dev.partita.option.Coding;
import dev.partita.option.Weighting;
import dev.partita.result.Coefficients;
import dev.partita.result.Comparisons;
import dev.partita.result.Contrasts;
import dev.partita.result.Description;
import dev.partita.result.Estimate;
import dev.partita.result.FTest;
import dev.partita.result.Means;
import dev.partita.result.Quartiles;
import dev.partita.result.Result;
import dev.partita.result.SimpleEffects;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The tables of coefficients, means, contrasts and comparisons. */
final class MeanTables {
    private final Look look;
    private final double alpha;

    MeanTables(Look look, double alpha) {
        this.look = look;
        this.alpha = alpha;
    }

    /** Empty for a result of another family. */
    List<Table> of(Result result) {
        if (result instanceof Coefficients coefficients) {
            return List.of(coefficients(coefficients));
        } else if (result instanceof Description description) {
            Table table = new Table("Observed means", Table.joined(description.factors(), "n", "Mean", "SD"));
            description
                    .rows()
                    .forEach(row ->
                            table.row(row.levels().values(), count(row.n()), value(row.mean()), value(row.sd())));
            return List.of(table);
        } else if (result instanceof Quartiles quartiles) {
            Table table = new Table(
                    "Quartiles",
                    Table.joined(
                            quartiles.factors(),
                            "n",
                            "Minimum",
                            "Lower quartile",
                            "Median",
                            "Upper quartile",
                            "Maximum"));
            quartiles
                    .rows()
                    .forEach(row -> table.row(
                            row.levels().values(),
                            count(row.n()),
                            value(row.minimum()),
                            value(row.lowerQuartile()),
                            value(row.median()),
                            value(row.upperQuartile()),
                            value(row.maximum())));
            return List.of(table);
        } else if (result instanceof Means means) {
            return List.of(means(means));
        } else if (result instanceof Contrasts contrasts) {
            return contrasts(contrasts);
        } else if (result instanceof SimpleEffects effects) {
            Table table = new Table(
                    "Simple effects of " + effects.factor(),
                    String.join(":", effects.by()),
                    "df",
                    "SS",
                    "MS",
                    "F",
                    "Error df",
                    "p");
            effects.rows()
                    .forEach(row -> table.row(
                            row.by(),
                            count(row.df()),
                            value(row.ss()),
                            value(row.ms()),
                            ratio(row.f()),
                            count(row.errorDf()),
                            p(row.p())));
            return List.of(table.note(errorTerm(effects.errorTerm())));
        } else if (result instanceof Comparisons comparisons) {
            return comparisons(comparisons);
        }
        return List.of();
    }

    private static String errorTerm(String label) {
        return "Error term: " + (label.equals("error") ? "the residual" : label) + ".";
    }

    private String intervals() {
        return Numbers.confidence(alpha) + " confidence intervals.";
    }

    private static Table withEstimates(Table table, List<Estimate> rows) {
        rows.forEach(row -> table.row(
                row.name(),
                value(row.estimate()),
                value(row.se()),
                ratio(row.t()),
                p(row.p()),
                value(row.lower()),
                value(row.upper())));
        return table;
    }

    private Table coefficients(Coefficients coefficients) {
        String residual = "Residual standard error: " + Numbers.significant(coefficients.residualSd(), 4) + " on "
                + coefficients.errorDf() + " degrees of freedom";
        if (look == Look.R) {
            Table table = new Table("Coefficients:", "", "Estimate", "Std. Error", "t value", "Pr(>|t|)", "");
            coefficients
                    .rows()
                    .forEach(row -> table.row(
                            row.name(),
                            value(row.estimate()),
                            value(row.se()),
                            ratio(row.t()),
                            p(row.p()),
                            AnovaTables.stars(row.p())));
            return table.note("---").note(AnovaTables.STAR_LEGEND).note(residual);
        }
        String coding = coefficients.coding() == Coding.SUM
                ? "summing to zero"
                : "against the " + Words.key(coefficients.coding()) + " level";
        Table table = look == Look.SPSS
                ? new Table("Parameter Estimates, " + coding, "Parameter", "B", "SE", "t", "p", "Lower", "Upper")
                : new Table("Coefficients, " + coding, "Name", "Estimate", "SE", "t", "p", "Lower", "Upper");
        return withEstimates(table, coefficients.rows())
                .withErrorDf(row -> (double) coefficients.errorDf())
                .note(residual + ". " + intervals());
    }

    private Table means(Means means) {
        Table table = new Table(
                "Estimated marginal means",
                Table.joined(means.factors(), "Marginal mean", "SE", "df", "Lower", "Upper"));
        means.rows()
                .forEach(row -> table.row(
                        row.levels().values(),
                        value(row.estimate()),
                        value(row.se()),
                        count(means.errorDf()),
                        value(row.lower()),
                        value(row.upper())));
        table.note(
                (means.weighting() == Weighting.EQUAL ? "Other factors count equally. " : "Cells count by their size. ")
                        + intervals() + " " + errorTerm(means.errorTerm()));
        return means.at().isEmpty()
                ? table
                : table.note(means.at().entrySet().stream()
                        .map(at -> at.getKey() + " = " + Numbers.significant(at.getValue(), 5))
                        .collect(Collectors.joining(", ", "Covariates are held at ", ".")));
    }

    private List<Table> contrasts(Contrasts contrasts) {
        Table table = new Table(
                "Contrasts of " + String.join(":", contrasts.factors())
                        + (contrasts.value() == 0
                                ? ""
                                : ", tested against " + Numbers.significant(contrasts.value(), 15)),
                "Contrast",
                "Estimate",
                "SE",
                "t",
                "p",
                "Lower",
                "Upper");
        withEstimates(table, contrasts.rows())
                .withErrorDf(row -> contrasts.errorDf())
                .note(intervals() + " Not adjusted for their number. " + errorTerm(contrasts.errorTerm()));
        FTest joint = contrasts.joint();
        return List.of(
                table,
                new Table("Joint test of the contrasts", "df", "SS", "F", "Error df", "p")
                        .row(
                                List.of(),
                                count(joint.df()),
                                value(joint.ss()),
                                ratio(joint.f()),
                                count(joint.errorDf()),
                                p(joint.p())));
    }

    private List<Table> comparisons(Comparisons comparisons) {
        List<String> by = comparisons.by().isEmpty() ? List.of() : List.of(String.join(":", comparisons.by()));
        boolean hasIntervals = !comparisons.method().equals("holm");
        List<String> headers = Table.joined(by, "Level", "Versus", "Difference", "SE", "df", "p");
        Table table = new Table(
                "Comparisons of " + comparisons.factor() + ", " + methodName(comparisons),
                hasIntervals ? Table.joined(headers, "Lower", "Upper") : headers);
        for (Comparisons.Row row : comparisons.rows()) {
            Cell[] cells = {
                value(row.estimate()),
                value(row.se()),
                count(row.df()),
                p(row.p()),
                value(row.lower()),
                value(row.upper())
            };
            table.row(
                    Table.joined(row.by().stream().toList(), row.level(), row.versus()),
                    Arrays.copyOf(cells, hasIntervals ? 6 : 4));
        }
        table.note((hasIntervals
                        ? (comparisons.method().equals("lsd") ? "Separate " : "Simultaneous ") + intervals() + " "
                        : "")
                + errorTerm(comparisons.errorTerm()));
        comparisons
                .minimumSignificantDifference()
                .ifPresent(
                        least -> table.note("Minimum significant difference: " + Numbers.significant(least, 5) + "."));
        Table letters = new Table("Letter groups", Table.joined(by, comparisons.factor(), "Marginal mean", "Group"))
                .note("Levels that share a letter do not differ at alpha = " + Numbers.significant(alpha, 6) + ".");
        comparisons
                .letters()
                .forEach(row -> letters.row(
                        Table.joined(row.by().stream().toList(), row.level()),
                        value(row.estimate()),
                        text(String.join("", row.letters()))));
        return letters.rows.isEmpty() ? List.of(table) : List.of(table, letters);
    }

    static String methodName(Comparisons comparisons) {
        String method = comparisons.method();
        String name =
                switch (method) {
                    case "lsd" -> "Fisher's LSD";
                    case "games-howell" -> "Games-Howell";
                    default -> method.substring(0, 1).toUpperCase(Locale.ROOT) + method.substring(1);
                };
        return comparisons.alternative() == Alternative.TWO_SIDED
                ? name
                : name + " (" + Words.key(comparisons.alternative()) + " than the control)";
    }
}
