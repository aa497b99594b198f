package dev.partita;

import static dev.partita.TestData.assertClose;
import static dev.partita.TestData.fields;
import static dev.partita.TestData.fit;
import static dev.partita.TestData.squares;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.partita.option.Adjustment;
import dev.partita.option.AnovaOptions;
import dev.partita.option.Correction;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.result.AnovaTable;
import dev.partita.result.TermTest;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hard numerical cases whose answers follow from how the data are made. */
class AccuracyTest {
    /** Groups at 0.1, 0.2 and 0.3, each with 500 rows 0.1 above and 500 below: SS are 1000 * 0.02 and 3000 * 0.01. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "1000000000000", "100000000000000"})
    void decimalsKeepThirteenDigitsUnderAnyOffset(String offset) {
        RowAccumulator rows = LinearModel.of("y ~ g").accumulator(List.of("g", "y"));
        for (int row = 0; row < 3000; row++) {
            rows.addRow(row % 3, new BigDecimal(offset).add(BigDecimal.valueOf(row % 3 + row % 2 * 2, 1)));
        }
        AnovaTable table = rows.fit().anova(SumOfSquares.TYPE_III);
        assertClose(
                1e-13,
                new double[] {20, 30},
                table.term("g").ss(),
                table.error().ss());
        assertEquals(
                0.15,
                rows.fit()
                        .means("g")
                        .contrasts(Map.of("rest", new double[] {-1, 1.0 / 3 + 1.0 / 6, 0.5}), 0)
                        .rows()
                        .get(0)
                        .estimate(),
                1e-14);
    }

    /** One value v among n zeros has the sum of squares v^2 (1 - 1/n), wherever it comes. */
    @Test
    void anOutlierInTheFirstRowCostsNothing() {
        double[] y = new double[100_000];
        y[0] = 1e9 / 7;
        assertClose(
                1e-11,
                new double[] {y[0] * y[0] * (1 - 1e-5)},
                LinearModel.of("y ~ 1")
                        .fit(DataTable.builder().numbers("y", y).build())
                        .anova(SumOfSquares.TYPE_I)
                        .error()
                        .ss());
    }

    @Test
    void aTenthPowerIsKeptButASmallDifferenceOfLargeColumnsIsFound() {
        SplittableRandom random = new SplittableRandom(3);
        double[] start = random.doubles(80, 0, 1e8).toArray();
        double[] length = random.doubles(80).toArray();
        DataTable table = DataTable.builder()
                .numbers("y", random.doubles(80).toArray())
                .numbers("x", random.doubles(80, -9, -3).toArray())
                .numbers("start", start)
                .numbers("length", length)
                .numbers(
                        "end",
                        IntStream.range(0, 80)
                                .mapToDouble(i -> start[i] + length[i])
                                .toArray())
                .build();
        String powers = IntStream.rangeClosed(1, 10)
                .mapToObj(power -> "I(x^" + power + ")")
                .collect(Collectors.joining(" + "));
        assertEquals(
                10,
                LinearModel.of("y ~ " + powers)
                        .fit(table)
                        .anova(SumOfSquares.TYPE_I)
                        .model()
                        .df());
        LinearModel times = LinearModel.of("y ~ start + end + length")
                .covariates("start", "end", "length")
                .fit(table);
        assertEquals(0, times.anova(SumOfSquares.TYPE_I).term("length").df());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e90", "1e-90"})
    void testsDoNotDependOnTheUnits(String unit) {
        Function<String, double[]> tests = response -> new double[] {
            LinearModel.of(response + " ~ a*b")
                    .random("b")
                    .fit(TestData.table("satisfaction"))
                    .anova(SumOfSquares.TYPE_III)
                    .term("b")
                    .p(),
            fit("ages", response + " ~ group")
                    .means("group")
                    .pairwise(Adjustment.GAMES_HOWELL)
                    .rows()
                    .get(0)
                    .p(),
            fit("penicillin", response + " ~ blend + method").nonadditivity().p(),
            LinearModel.of(response + " ~ method")
                    .groupedBy("blend")
                    .fit(TestData.table("penicillin"))
                    .repeatedMeasures("blend", List.of("method"), Correction.HOLM)
                    .terms()
                    .get(0)
                    .greenhouseGeisser()
                    .orElseThrow()
                    .p()
        };
        assertClose(tests.apply("y"), tests.apply("I(y * " + unit + ")"));
        TestData.assertRefused(ErrorCode.BAD_DATA, "Rescale", () -> fit("ages", "I(y * 1e-170) ~ group"));
    }

    @Test
    void vanishingValuesAreRefusedAmongManyResponsesToo() {
        TestData.assertRefused(
                ErrorCode.BAD_DATA,
                "Rescale",
                () -> LinearModel.of("I(y * 1e-170) ~ group")
                        .anovaOfEach(TestData.table("ages"), List.of("y"), AnovaOptions.of(SumOfSquares.TYPE_III)));
    }

    @Test
    void aCovariatesOffsetDoesNotChangeItsTest() {
        double[] plain = squares(fit("slopes", "y ~ a + I(x)").anova(SumOfSquares.TYPE_III));
        assertClose(1e-12, plain, squares(fit("slopes", "y ~ a + I(x + 1e11)").anova(SumOfSquares.TYPE_III)));
    }

    /** The same cells exist whatever the weights, so the df are those without them. */
    @Test
    void weightsDoNotDecideRank() {
        List<String[]> lines = TestData.lines("three-way-holes.csv", ",");
        double[] weights = lines.stream()
                .skip(1)
                .mapToDouble(line -> Math.pow(10, Math.floorMod((line[0] + line[1] + line[2]).hashCode(), 13) - 6))
                .toArray();
        for (String formula : List.of("y ~ a*b*c", "y ~ (a + b + c)^2")) {
            LinearModel weighted = LinearModel.of(formula)
                    .weights("stiff")
                    .fit(TestData.columns("three-way-holes")
                            .numbers("stiff", weights)
                            .build());
            for (SumOfSquares type : EnumSet.range(SumOfSquares.TYPE_I, SumOfSquares.TYPE_IV)) {
                assertArrayEquals(
                        fields(fit("three-way-holes", formula).anova(type).terms(), TermTest::df),
                        fields(weighted.anova(type).terms(), TermTest::df));
            }
        }
    }
}
