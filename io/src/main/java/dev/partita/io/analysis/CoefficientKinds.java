package dev.partita.io.analysis;

import static dev.partita.io.json.Field.optional;
import static dev.partita.io.table.Cell.p;
import static dev.partita.io.table.Cell.ratio;
import static dev.partita.io.table.Cell.value;

import dev.partita.io.json.Shape.Choice;
import dev.partita.io.support.Words;
import dev.partita.io.table.Look;
import dev.partita.io.table.Numbers;
import dev.partita.io.table.Table;
import dev.partita.option.Coding;
import dev.partita.result.Coefficients;
import java.util.List;

/** The table of coefficients. */
final class CoefficientKinds {
    static final Kind<Coefficients> COEFFICIENTS = Kind.named(
                    "coefficients", Coefficients.class, "Coefficients with t tests and intervals.")
            .options(optional("coding", Choice.of(Coding.values()), "Reference level, or sum to zero; default first."))
            .served(
                    (options, study) -> study.fit().coefficients(options.choice("coding", Coding.FIRST)),
                    (coefficients, shown) -> List.of(table(coefficients, shown)));

    private CoefficientKinds() {}

    private static Table table(Coefficients coefficients, Presentation shown) {
        Look look = shown.look();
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
        return MeanKinds.withEstimates(table, coefficients.rows())
                .withErrorDf(row -> (double) coefficients.errorDf())
                .note(residual + ". " + shown.intervals());
    }
}
