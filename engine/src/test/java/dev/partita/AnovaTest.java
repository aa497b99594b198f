package dev.partita;

import static dev.partita.TestData.assertClose;
import static dev.partita.TestData.assertRefused;
import static dev.partita.TestData.codes;
import static dev.partita.TestData.fields;
import static dev.partita.TestData.fit;
import static dev.partita.TestData.fromR;
import static dev.partita.TestData.squares;
import static dev.partita.TestData.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.partita.option.AnovaOptions;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.result.AnovaTable;
import dev.partita.result.TermTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnovaTest {
    /** SPSS's printed table, UNIANOVA in Weaver (2005). */
    @Test
    void satisfactionIsAsSpssPrintsIt() {
        LinearModel fit = fit("satisfaction", "y ~ a*b");
        AnovaTable first = fit.anova(SumOfSquares.TYPE_I);
        AnovaTable third = fit.anova(SumOfSquares.TYPE_III);
        assertArrayEquals(new double[] {38.756, 5.861, 27.383}, squares(first), 5e-4);
        assertArrayEquals(
                new double[] {44.577, 11.134, 27.383, 6.538, 3.266, 4.016, .003, .078, .025, .229, .069, .154},
                fields(third.terms(), TermTest::ss, TermTest::f, TermTest::p, TermTest::partialEtaSquared),
                5e-4);
        assertArrayEquals(
                new double[] {2048, 1693.608, 496.792, .919, 72, 4.224, 150, 2270, 222, .324, .248},
                new double[] {
                    first.intercept().orElseThrow().ss(),
                    third.intercept().orElseThrow().ss(),
                    third.intercept().orElseThrow().f(),
                    third.intercept().orElseThrow().partialEtaSquared(),
                    third.model().ss(),
                    third.model().f(),
                    third.error().ss(),
                    third.total().ss(),
                    third.correctedTotal().ss(),
                    third.rSquared(),
                    third.adjustedRSquared()
                },
                5e-4);
        assertEquals(
                (44.577 - 2 * 150.0 / 44) / (222 + 150.0 / 44), third.term("a").omegaSquared(), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({
        "ages, y ~ group",
        "creatinine, y ~ sex*age",
        "drinking, y ~ state*drinking",
        "iron, log(y) ~ form*dose",
        "poison, y ~ type*treatment",
        "textbooks, y ~ book*method",
        "mileage, y ~ car*driver",
        "weight-loss, y ~ program + site",
        "three-way, y ~ a*b*c"
    })
    void textbookTablesMatchR(String name, String formula) {
        LinearModel fit = fit(name, formula);
        assertClose(fromR(name + ".I"), squares(fit.anova(SumOfSquares.TYPE_I)));
        assertClose(fromR(name + ".II"), squares(fit.anova(SumOfSquares.TYPE_II)));
        assertClose(fromR(name + ".III"), squares(fit.anova(SumOfSquares.TYPE_IV)));
        assertClose(fromR(name + ".p"), fields(fit.anova(SumOfSquares.TYPE_III).terms(), TermTest::p));
    }

    @ParameterizedTest
    @CsvSource({
        "empty-cells, y ~ a*b, I II III IV",
        "three-way-holes, y ~ a*b*c, I II III IV",
        "nested, y ~ a/b, I II III"
    })
    void irregularDesignsMatchTheDefinitions(String name, String formula, String types) {
        LinearModel fit = fit(name, formula);
        for (String type : types.split(" ", -1)) {
            AnovaTable table = fit.anova(SumOfSquares.valueOf("TYPE_" + type));
            assertClose(fromR(name + "." + type), squares(table));
            assertEquals(type.equals("IV"), codes(table.warnings()).contains("type4_not_unique"));
        }
        assertEquals(name.equals("nested") ? List.of() : List.of("empty_cells"), codes(fit.warnings()));
    }

    /** Cell means 5 6 / 4 7 / 8 7 have row means 5.5 5.5 7.5, and the counts 8 12 4 8 10 8 the harmonic mean 720/97. */
    @Test
    void unweightedMeansFollowTheirDefinition() {
        assertEquals(
                720.0 / 97 * 2 * (8.0 / 3),
                fit("satisfaction", "y ~ a*b")
                        .anova(SumOfSquares.UNWEIGHTED)
                        .term("a")
                        .ss(),
                1e-12);
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "every cell",
                () -> fit("empty-cells", "y ~ a*b").anova(SumOfSquares.UNWEIGHTED));
    }

    /** Type I weights b's cells by their counts, 8 12 against 10 8; Type III weights them equally. */
    @Test
    void hypothesesAreWeightsOnCellMeans() {
        LinearModel fit = fit("satisfaction", "y ~ a*b");
        TermTest.Hypothesis first = fit.anova(
                        AnovaOptions.of(SumOfSquares.TYPE_I).hypotheses(true))
                .term("a")
                .hypothesis()
                .orElseThrow();
        assertEquals("a[1]:b[2]", first.columns().get(1));
        assertClose(
                new double[] {0.4, 0.6, 0, 0, -10.0 / 18, -8.0 / 18},
                fields(first.weights().get(0), Double::doubleValue));
        TermTest.Hypothesis third = fit.anova(
                        AnovaOptions.of(SumOfSquares.TYPE_III).hypotheses(true))
                .term("a")
                .hypothesis()
                .orElseThrow();
        assertClose(
                new double[] {0, 0, 0.5, 0.5, -0.5, -0.5},
                fields(third.weights().get(1), Double::doubleValue));
        TermTest.Hypothesis slopes = LinearModel.of("y ~ a*x")
                .covariates("x")
                .fit(table("slopes"))
                .anova(AnovaOptions.of(SumOfSquares.TYPE_III).hypotheses(true))
                .term("x")
                .hypothesis()
                .orElseThrow();
        assertClose(
                new double[] {0, 0, 0, 1.0 / 3, 1.0 / 3, 1.0 / 3},
                fields(slopes.weights().get(0), Double::doubleValue));
    }

    @Test
    void degenerateFitsHaveNoTestsAndSayWhy() {
        LinearModel saturated = fit("drivers", "y ~ car*driver");
        assertEquals(List.of("no_error_df"), codes(saturated.warnings()));
        assertEquals(
                Double.NaN, saturated.anova(SumOfSquares.TYPE_III).term("car").p());
        LinearModel exact = LinearModel.of("y ~ g + x")
                .covariates("x")
                .fit(DataTable.builder()
                        .labels("g", "a", "b", "a", "b", "a")
                        .numbers("x", 1, 2, 3, 4, 5)
                        .numbers("y", 100.1, 100.2, 100.3, 100.4, 100.5)
                        .build());
        assertEquals(List.of("zero_error_variance"), codes(exact.warnings()));
        assertEquals(Double.NaN, exact.anova(SumOfSquares.TYPE_III).term("g").f());
    }
}
