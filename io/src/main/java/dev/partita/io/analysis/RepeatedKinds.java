package dev.partita.io.analysis;

import static dev.partita.io.json.Field.optional;
import static dev.partita.io.json.Field.required;
import static dev.partita.io.json.Shape.ListOf.TEXTS;
import static dev.partita.io.json.Shape.Scalar.TEXT;
import static dev.partita.io.table.Cell.count;
import static dev.partita.io.table.Cell.p;
import static dev.partita.io.table.Cell.ratio;
import static dev.partita.io.table.Cell.value;

import dev.partita.io.json.Options;
import dev.partita.io.read.WideSource;
import dev.partita.io.support.Words;
import dev.partita.io.table.Cell;
import dev.partita.io.table.Look;
import dev.partita.io.table.Table;
import dev.partita.option.Correction;
import dev.partita.result.RepeatedMeasures;
import java.util.Arrays;
import java.util.List;

/** Repeated measures: tests, sphericity and paired comparisons. */
final class RepeatedKinds {
    static final Kind<RepeatedMeasures> REPEATED_MEASURES = Kind.named(
                    "repeatedMeasures",
                    RepeatedMeasures.class,
                    "Repeated measures on these factors, in place of the ANOVA table.")
            .options(
                    required("within", TEXTS, "The factors that vary within subjects."),
                    optional(
                            "subject",
                            TEXT,
                            "The column of subjects, outside the formula; with wide data, default the row."),
                    RankKinds.ADJUST)
            .needingRows()
            .gathering((options, needs) -> needs.groupBy(subject(options)))
            .served(
                    (options, study) -> study.fit()
                            .repeatedMeasures(
                                    subject(options), List.of(options.texts("within")), RankKinds.correction(options)),
                    (repeated, shown) -> tables(repeated, shown.look()));

    private RepeatedKinds() {}

    private static String subject(Options options) {
        return options.optionalText("subject").orElse(WideSource.ROW);
    }

    private static List<Table> tables(RepeatedMeasures repeated, Look look) {
        Table tests =
                switch (look) {
                    case PARTITA ->
                        new Table(
                                "Repeated measures, Type III sums of squares",
                                "Term",
                                "SS",
                                "df",
                                "Error SS",
                                "Error df",
                                "F",
                                "p",
                                "Partial eta2");
                    case R ->
                        new Table(
                                "Univariate Type III Repeated-Measures ANOVA Assuming Sphericity",
                                "",
                                "Sum Sq",
                                "num Df",
                                "Error SS",
                                "den Df",
                                "F value",
                                "Pr(>F)",
                                "");
                    case SPSS ->
                        new Table(
                                "Tests of Between- and Within-Subjects Effects",
                                "Source",
                                "Type III Sum of Squares",
                                "df",
                                "Error Sum of Squares",
                                "Error df",
                                "F",
                                "Sig.",
                                "Partial Eta Squared");
                };
        tests.note(repeated.subjects() + " subjects; " + repeated.droppedSubjects() + " more, with "
                + repeated.droppedRows() + " rows, dropped as incomplete.");
        Table sphericity = new Table(
                        "Sphericity, and p corrected for it",
                        "Term",
                        "Mauchly W",
                        "p",
                        "GG epsilon",
                        "GG p",
                        "HF epsilon",
                        "HF p",
                        "HF 1976 epsilon",
                        "HF 1976 p")
                .note(
                        "GG is Greenhouse-Geisser. HF is Huynh-Feldt in Lecoutre's form, as in R's car; SPSS prints the 1976 form.");
        for (RepeatedMeasures.Row row : repeated.terms()) {
            tests.row(
                    look.term(row.term()),
                    value(row.ss()),
                    count(row.df()),
                    value(row.errorSs()),
                    count(row.errorDf()),
                    ratio(row.f()),
                    p(row.p()),
                    look == Look.R ? AnovaTables.stars(row.p()) : ratio(row.partialEtaSquared()));
            row.mauchly().ifPresent(mauchly -> {
                RepeatedMeasures.GreenhouseGeisser lower =
                        row.greenhouseGeisser().orElseThrow();
                RepeatedMeasures.HuynhFeldt upper = row.huynhFeldt().orElseThrow();
                sphericity.row(
                        look.term(row.term()),
                        ratio(mauchly.w()),
                        p(mauchly.p()),
                        ratio(lower.epsilon()),
                        p(lower.p()),
                        ratio(upper.epsilon()),
                        p(upper.p()),
                        ratio(upper.originalEpsilon()),
                        p(upper.originalP()));
            });
        }
        Table pairs = pairs(repeated);
        return sphericity.rows().isEmpty() ? List.of(tests, pairs) : List.of(tests, sphericity, pairs);
    }

    private static Table pairs(RepeatedMeasures repeated) {
        boolean intervals = repeated.adjust() != Correction.HOLM;
        List<String> headers = List.of("Factor", "Level", "Versus", "Difference", "SE", "df", "t", "p");
        Table table = new Table(
                "Paired comparisons, adjustment: " + Words.key(repeated.adjust()),
                intervals ? Table.joined(headers, "Lower", "Upper") : headers);
        for (RepeatedMeasures.PairedComparison pair : repeated.comparisons()) {
            Cell[] cells = {
                value(pair.estimate()),
                value(pair.se()),
                count(pair.df()),
                ratio(pair.t()),
                p(pair.p()),
                value(pair.lower()),
                value(pair.upper())
            };
            table.row(List.of(pair.factor(), pair.level(), pair.versus()), Arrays.copyOf(cells, intervals ? 7 : 5));
        }
        return table;
    }
}
