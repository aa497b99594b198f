package dev.partita.io.analysis;

import static dev.partita.io.table.Cell.count;
import static dev.partita.io.table.Cell.p;
import static dev.partita.io.table.Cell.ratio;
import static dev.partita.io.table.Cell.value;

import dev.partita.io.table.Look;
import dev.partita.io.table.Numbers;
import dev.partita.io.table.Table;
import dev.partita.result.AnovaTable;
import dev.partita.result.TermTest;
import java.util.ArrayList;
import java.util.List;

/** The ANOVA table of a formula with Error(): each stratum's terms above its error. */
final class StratumTables {
    private StratumTables() {}

    static List<Table> of(AnovaTable anova, Look look) {
        List<Table> tables = look == Look.R ? likeR(anova) : List.of(inOne(anova, look));
        for (AnovaTable.Stratum stratum : anova.strata()) {
            for (String label : stratum.terms()) {
                TermTest term = anova.term(label);
                if (!Double.isNaN(term.f()) && !term.errorTerm().equals(stratum.stratum())) {
                    tables.get(tables.size() - 1)
                            .note("The units differ in size, so " + label + " is tested against " + term.errorTerm()
                                    + ", on " + Numbers.df(term.errorDf()) + " df.");
                }
            }
        }
        return tables;
    }

    private static String name(AnovaTable.Stratum stratum) {
        return stratum.stratum().equals("error") ? "Within" : stratum.stratum();
    }

    private static Table inOne(AnovaTable anova, Look look) {
        Table table = new Table(
                "Analysis of variance in strata, " + AnovaTables.typeName(anova.type()) + " sums of squares",
                "Stratum",
                look == Look.SPSS ? "Source" : "Term",
                "df",
                "SS",
                "MS",
                "F",
                "p",
                look == Look.SPSS ? "Partial Eta Squared" : "Partial eta2");
        for (AnovaTable.Stratum stratum : anova.strata()) {
            String name = look.term(name(stratum));
            for (String label : stratum.terms()) {
                TermTest term = anova.term(label);
                table.row(
                        List.of(name, look.term(label)),
                        count(term.df()),
                        value(term.ss()),
                        value(term.ms()),
                        ratio(term.f()),
                        p(term.p()),
                        ratio(term.partialEtaSquared()));
            }
            table.row(List.of(name, "Error"), count(stratum.df()), value(stratum.ss()), value(stratum.ms()));
        }
        return table;
    }

    /** As R's summary of aov prints them. */
    private static List<Table> likeR(AnovaTable anova) {
        List<Table> tables = new ArrayList<>();
        for (AnovaTable.Stratum stratum : anova.strata()) {
            Table table = new Table("Error: " + name(stratum), "", "Df", "Sum Sq", "Mean Sq", "F value", "Pr(>F)", "");
            for (String label : stratum.terms()) {
                TermTest term = anova.term(label);
                table.row(
                        label,
                        count(term.df()),
                        value(term.ss()),
                        value(term.ms()),
                        ratio(term.f()),
                        p(term.p()),
                        AnovaTables.stars(term.p()));
            }
            tables.add(table.row("Residuals", count(stratum.df()), value(stratum.ss()), value(stratum.ms())));
        }
        tables.get(tables.size() - 1)
                .note("---")
                .note(AnovaTables.STAR_LEGEND)
                .note(AnovaTables.typeName(anova.type()) + " sums of squares.");
        return tables;
    }
}
