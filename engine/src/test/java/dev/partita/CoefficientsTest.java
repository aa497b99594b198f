package dev.partita;

import static dev.partita.TestData.assertClose;
import static dev.partita.TestData.assertRefused;
import static dev.partita.TestData.codes;
import static dev.partita.TestData.fields;
import static dev.partita.TestData.fit;
import static dev.partita.TestData.fromR;
import static dev.partita.TestData.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.partita.option.Coding;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.result.Estimate;
import dev.partita.result.FTest;
import dev.partita.result.ModelComparison;
import dev.partita.result.Predictions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoefficientsTest {
    static final LinearModel CURVED =
            LinearModel.of("y ~ a*b + x + I(x^2)").weights("w").fit(table("slopes"));

    @ParameterizedTest
    @EnumSource(Coding.class)
    void codingsMatchR(Coding coding) {
        List<Estimate> rows = LinearModel.of("y ~ a*b + x + a:x")
                .covariates("x")
                .weights("w")
                .fit(table("slopes"))
                .coefficients(coding)
                .rows();
        assertClose(fromR("coefficients." + coding), fields(rows, Estimate::estimate, Estimate::se));
        assertEquals(
                coding == Coding.FIRST ? "a[3]:x" : "a[2]:x",
                rows.get(rows.size() - 1).name());
    }

    @Test
    void comparisonPredictionAndHypothesisMatchR() {
        ModelComparison gain = CURVED.compare("y ~ a + x");
        assertClose(fromR("compare"), gain.df(), gain.ss(), gain.f(), gain.p());
        Predictions predictions = CURVED.predict(DataTable.builder()
                .labels("a", "1", "3.0", "new")
                .numbers("b", 2, 1, 1)
                .numbers("x", 4, 11.5, 1)
                .build());
        assertClose(
                fromR("predict"),
                fields(
                        predictions.rows().subList(0, 2),
                        Predictions.Row::estimate,
                        Predictions.Row::lower,
                        Predictions.Row::upper));
        assertEquals(Double.NaN, predictions.rows().get(2).estimate());
        assertEquals(List.of("not_estimable"), codes(predictions.warnings()));
        FTest joint = CURVED.test(
                        Coding.SUM,
                        new double[][] {{0, 1, 0, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 1, 2, 0, 0}},
                        new double[] {0.5, 0})
                .joint();
        assertClose(fromR("hypothesis"), joint.df(), joint.ss(), joint.p());
    }

    /** With u = 2x only the sum b(x) + 2 b(u) is determined, and it is the slope of x alone. */
    @Test
    void anAliasedCoefficientIsEstimableOnlyInCombination() {
        LinearModel aliased = fit("slopes", "y ~ x + I(2*x)");
        assertEquals(List.of("aliased"), codes(aliased.warnings()));
        assertEquals(
                Double.NaN, aliased.coefficients(Coding.FIRST).rows().get(2).estimate());
        assertFalse(aliased.test(Coding.FIRST, new double[][] {{0, 1, 0}}, new double[1])
                .estimable());
        assertEquals(
                fit("slopes", "y ~ I(x)")
                        .coefficients(Coding.FIRST)
                        .rows()
                        .get(1)
                        .p(),
                aliased.test(Coding.FIRST, new double[][] {{0, 1, 2}}, new double[1])
                        .joint()
                        .p(),
                1e-12);
    }

    /** A line lies within the means of the doses, and a parabola through three doses is those means. */
    @Test
    void nestingIsJudgedBySpan() {
        LinearModel fit =
                LinearModel.of("y ~ factor(dose)").comparableWith("y ~ I(dose)").fit(table("iron"));
        assertEquals(
                fit("iron", "y ~ dose + I(dose^2)")
                        .anova(SumOfSquares.TYPE_I)
                        .term("I(dose^2)")
                        .ss(),
                fit.compare("y ~ I(dose)").ss(),
                1e-9);
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "not nested",
                () -> fit("satisfaction", "y ~ a + b").compare("y ~ a*b"));
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "comparableWith",
                () -> fit("satisfaction", "y ~ a").compare("y ~ b"));
    }
}
