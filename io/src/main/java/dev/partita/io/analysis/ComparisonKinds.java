package dev.partita.io.analysis;

import static dev.partita.io.json.Field.optional;
import static dev.partita.io.table.Cell.count;
import static dev.partita.io.table.Cell.p;
import static dev.partita.io.table.Cell.text;
import static dev.partita.io.table.Cell.value;

import dev.partita.MarginalMeans;
import dev.partita.io.json.Options;
import dev.partita.io.json.Shape.Choice;
import dev.partita.io.json.Shape.Scalar;
import dev.partita.io.support.Words;
import dev.partita.io.table.Cell;
import dev.partita.io.table.Numbers;
import dev.partita.io.table.Table;
import dev.partita.option.Adjustment;
import dev.partita.option.Alternative;
import dev.partita.problem.ErrorCode;
import dev.partita.result.Comparisons;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Post hoc comparisons of marginal means. */
final class ComparisonKinds {
    static final Kind<Comparisons> POSTHOC = Kind.named(
                    "posthoc", Comparisons.class, "Compare the levels of this factor.")
            .options(
                    MeanKinds.FACTOR,
                    MeanKinds.BY,
                    optional(
                            "method",
                            Choice.of(Adjustment.values(), "dunnett"),
                            "Method of multiple comparison; default tukey."),
                    optional("control", Scalar.LABEL, "Dunnett's control level; default the first."),
                    optional(
                            "alternative",
                            Choice.of(Alternative.values()),
                            "Direction of Dunnett's test; default two-sided."),
                    MeanKinds.WEIGHTING,
                    MeanKinds.AT)
            .served(ComparisonKinds::compare, ComparisonKinds::tables);

    private ComparisonKinds() {}

    private static Comparisons compare(Options options, Study study) {
        MarginalMeans means = MeanKinds.chosen(options, study, "factor");
        String[] by = options.texts("by");
        if (!options.optionalText("method").orElse("").equals("dunnett")) {
            if (options.has("control")
                    || options.choice("alternative", Alternative.TWO_SIDED) != Alternative.TWO_SIDED) {
                throw ErrorCode.BAD_REQUEST.refuse(
                        "'control' and 'alternative' belong to the method 'dunnett'. Choose that method, or remove them.");
            }
            return means.pairwise(options.choice("method", Adjustment.TUKEY), by);
        }
        Alternative alternative = options.choice("alternative", Alternative.TWO_SIDED);
        return options.has("control")
                ? means.versusControl(options.text("control"), alternative, by)
                : means.versusControl(alternative, by);
    }

    private static List<Table> tables(Comparisons comparisons, Presentation shown) {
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
                        ? (comparisons.method().equals("lsd") ? "Separate " : "Simultaneous ") + shown.intervals() + " "
                        : "")
                + MeanKinds.errorTerm(comparisons.errorTerm()));
        comparisons
                .minimumSignificantDifference()
                .ifPresent(
                        least -> table.note("Minimum significant difference: " + Numbers.significant(least, 5) + "."));
        Table letters = new Table("Letter groups", Table.joined(by, comparisons.factor(), "Marginal mean", "Group"))
                .note("Levels that share a letter do not differ at alpha = " + Numbers.significant(shown.alpha(), 6)
                        + ".");
        comparisons
                .letters()
                .forEach(row -> letters.row(
                        Table.joined(row.by().stream().toList(), row.level()),
                        value(row.estimate()),
                        text(String.join("", row.letters()))));
        return letters.rows().isEmpty() ? List.of(table) : List.of(table, letters);
    }

    private static String methodName(Comparisons comparisons) {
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
