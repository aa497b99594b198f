package dev.partita;

import static dev.partita.TestData.assertClose;
import static dev.partita.TestData.assertRefused;
import static dev.partita.TestData.fields;
import static dev.partita.TestData.fit;
import static dev.partita.TestData.fromR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.partita.option.Center;
import dev.partita.option.Correction;
import dev.partita.problem.ErrorCode;
import dev.partita.result.AssumptionChecks;
import dev.partita.result.FriedmanTest;
import dev.partita.result.KruskalWallisTest;
import dev.partita.result.MedianPolish;
import dev.partita.result.Quartiles;
import dev.partita.result.Residuals;
import dev.partita.result.ShapiroTest;
import dev.partita.result.WelchTest;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChecksTest {
    private static final LinearModel PENICILLIN = fit("penicillin", "y ~ blend + method");

    @Test
    void testsOfAssumptionsMatchR() {
        LinearModel iron = fit("iron", "y ~ form*dose");
        assertClose(
                fromR("levene"),
                iron.levene(Center.MEDIAN).f(),
                iron.levene(Center.MEDIAN).p(),
                iron.levene(Center.MEAN).f(),
                iron.levene(Center.MEAN).p());
        WelchTest welch = fit("ages", "y ~ group").welch();
        assertClose(fromR("welch"), welch.f(), welch.df(), welch.errorDf(), welch.p());
        assertClose(
                fromR("nonadditivity"),
                PENICILLIN.nonadditivity().ss(),
                PENICILLIN.nonadditivity().p());
        Residuals residuals = CoefficientsTest.CURVED.residuals();
        assertClose(
                fromR("residuals"),
                fields(
                        List.of(0, 1, 2, 3, 4),
                        residuals.fitted()::get,
                        residuals.standardized()::get,
                        residuals.leverage()::get,
                        residuals.cooksDistance()::get));
        Quartiles.Row box = fit("ages", "y ~ group").quartiles("group").rows().get(1);
        assertClose(
                fromR("quartiles"),
                box.minimum(),
                box.lowerQuartile(),
                box.median(),
                box.upperQuartile(),
                box.maximum());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 11, 12, 108})
    void shapiroMatchesRAtEachSampleSizeRule(int n) {
        String[] y = TestData.lines("iron.csv", ",").stream()
                .skip(1)
                .limit(n)
                .map(line -> line[line.length - 1])
                .toArray(String[]::new);
        ShapiroTest test = LinearModel.of("y ~ 1")
                .fit(DataTable.builder().labels("y", y).build())
                .shapiro();
        assertClose(1e-7, fromR("shapiro." + n), test.w(), test.p());
    }

    @Test
    void checksSuitTheDesignAndSayWhatTheyFind() {
        AssumptionChecks replicated = fit("iron", "y ~ form*dose").check();
        assertTrue(replicated.levene().isPresent() && replicated.nonadditivity().isEmpty());
        assertTrue(replicated.findings().get(0).contains("differ in spread. F tests may mislead"));
        assertTrue(PENICILLIN.check().levene().isEmpty()
                && PENICILLIN.check().nonadditivity().isPresent());
    }

    @Test
    void rankTestsAndMedianPolishMatchR() {
        KruskalWallisTest kruskal = fit("ages", "y ~ group").kruskalWallis(Correction.HOLM);
        assertClose(fromR("kruskal"), kruskal.statistic(), kruskal.p());
        FriedmanTest friedman = PENICILLIN.friedman("method", "blend", Correction.HOLM);
        assertClose(fromR("friedman"), friedman.statistic(), friedman.p());
        MedianPolish polish = PENICILLIN.medianPolish("blend", "method");
        assertClose(
                fromR("polish"),
                Stream.of(
                                List.of(polish.overall()),
                                polish.rowEffects().values(),
                                polish.columnEffects().values())
                        .flatMap(Collection::stream)
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    /** When the response is the group, ranks vary between groups alone and the statistic is n - 1. */
    @Test
    void tiesDoNotOverflowAtTenMillionRows() {
        int[] groups = IntStream.range(0, 10_000_000).map(row -> row % 2).toArray();
        DataTable table = DataTable.builder()
                .labels("g", groups, List.of("a", "b"))
                .numbers("y", Arrays.stream(groups).asDoubleStream().toArray())
                .build();
        assertClose(
                1e-12,
                new double[] {9_999_999},
                LinearModel.of("y ~ g")
                        .fit(table)
                        .kruskalWallis(Correction.NONE)
                        .statistic());
    }

    @Test
    void whatCannotBeHonouredIsRefused() {
        assertRefused(ErrorCode.BAD_DESIGN, "weights", () -> CoefficientsTest.CURVED.kruskalWallis(Correction.HOLM));
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "covariates",
                () -> fit("slopes", "y ~ a + I(x)").welch());
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "interaction left",
                () -> fit("satisfaction", "y ~ a*b").nonadditivity());
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "block 'short'",
                () -> LinearModel.of("y ~ block + t")
                        .fit(DataTable.builder()
                                .labels("block", "full", "full", "short")
                                .labels("t", "a", "b", "a")
                                .numbers("y", 1, 2, 3)
                                .build())
                        .friedman("t", "block", Correction.HOLM));
    }

    @Test
    void powerMatchesR() {
        PowerAnalysis oneWay = PowerAnalysis.of("g").factor("g", 4).means(new double[] {10, 11, 13, 14}, 3);
        PowerAnalysis twoWay =
                PowerAnalysis.of("a:b").factor("a", 2).factor("b", 3).alpha(0.01);
        assertClose(
                1e-8,
                fromR("power"),
                oneWay.powerAt(12).power(),
                (double) oneWay.sizeFor(0.9).cellSize(),
                twoWay.effectSize(0.25).powerAt(20).power());
        // The interaction effects of these means are -0.5 0 0.5 / 0.5 0 -0.5.
        assertEquals(
                Math.sqrt(1.0 / 6) / 2,
                twoWay.means(new double[] {10, 12, 14, 10, 11, 12}, 2)
                        .powerAt(5)
                        .effectSize(),
                1e-14);
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "No size",
                () -> twoWay.means(new double[] {1, 2, 3, 2, 3, 4}, 1).sizeFor(0.8));
    }
}
