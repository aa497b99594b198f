package dev.partita;

import static dev.partita.TestData.assertClose;
import static dev.partita.TestData.assertRefused;
import static dev.partita.TestData.fields;
import static dev.partita.TestData.fromR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.partita.option.Correction;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.result.FriedmanTest;
import dev.partita.result.RepeatedMeasures;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatedMeasuresTest {
    /** The kth animal of each type of poison is a subject; the first loses a measurement. */
    private static DataTable poison() {
        Map<String, Integer> seen = new HashMap<>();
        List<String[]> lines = TestData.lines("poison.csv", ",");
        int type = List.of(lines.get(0)).indexOf("type");
        String[] ids = lines.stream()
                .skip(1)
                .map(line -> line[type] + " " + seen.merge(line[0] + "/" + line[1], 1, Integer::sum))
                .toArray(String[]::new);
        ids[List.of(ids).indexOf("1 1")] = null;
        return TestData.columns("poison").labels("id", ids).build();
    }

    @Test
    void aMixedDesignMatchesAfex() {
        RepeatedMeasures result = LinearModel.of("y ~ type*treatment")
                .groupedBy("id")
                .fit(poison())
                .repeatedMeasures("id", List.of("treatment"), Correction.HOLM);
        RepeatedMeasures.Row within = result.terms().get(1);
        double[] expected = fromR("repeated");
        assertClose(
                Arrays.copyOf(expected, 9),
                fields(
                        result.terms(),
                        RepeatedMeasures.Row::ss,
                        RepeatedMeasures.Row::errorSs,
                        RepeatedMeasures.Row::p));
        assertClose(
                Arrays.copyOfRange(expected, 9, 14),
                within.mauchly().orElseThrow().w(),
                within.greenhouseGeisser().orElseThrow().epsilon(),
                within.greenhouseGeisser().orElseThrow().p(),
                within.huynhFeldt().orElseThrow().epsilon(),
                within.huynhFeldt().orElseThrow().p());
        // R's second-order term counts the occasions where Box's counts the contrasts.
        assertClose(
                1e-2, fromR("repeated.mauchly"), within.mauchly().orElseThrow().p());
        double sphericity = 3 * within.greenhouseGeisser().orElseThrow().epsilon();
        assertEquals(
                Math.min(1, (11 * sphericity - 2) / (3 * (8 - sphericity))),
                within.huynhFeldt().orElseThrow().originalEpsilon(),
                1e-12);
        assertClose(
                fromR("repeated.pairs"),
                fields(
                        result.comparisons(),
                        RepeatedMeasures.PairedComparison::se,
                        RepeatedMeasures.PairedComparison::p));
        assertEquals(List.of(11, 1, 3), List.of(result.subjects(), result.droppedSubjects(), result.droppedRows()));
        assertTrue(result.warnings().get(0).message().contains("'1 1'"));
    }

    @Test
    void twoLevelBlocksGiveThePairedTSquaredAndFriedmanTheSignTest() {
        Random random = new Random(2);
        double[] y = random.doubles(40).toArray();
        double[] differences = IntStream.range(0, 20)
                .mapToDouble(pair -> y[2 * pair + 1] - y[2 * pair])
                .toArray();
        double mean = Arrays.stream(differences).sum() / 20;
        double t = mean
                / Math.sqrt(Arrays.stream(differences)
                                .map(d -> (d - mean) * (d - mean))
                                .sum()
                        / 19
                        / 20);
        double z = Arrays.stream(differences).map(Math::signum).sum() / Math.sqrt(20);
        DataTable table = occasions(20, 2, y);
        LinearModel blocks = LinearModel.of("y ~ id + time").fit(table);
        RepeatedMeasures repeated = LinearModel.of("y ~ time")
                .groupedBy("id")
                .fit(table)
                .repeatedMeasures("id", List.of("time"), Correction.NONE);
        FriedmanTest friedman = blocks.friedman("time", "id", Correction.NONE);
        assertClose(
                new double[] {t * t, t * t, t, z * z, z},
                blocks.anova(SumOfSquares.TYPE_III).term("time").f(),
                repeated.terms().get(0).f(),
                repeated.comparisons().get(0).t(),
                friedman.statistic(),
                friedman.comparisons().get(0).z());
    }

    private static DataTable occasions(int subjects, int times, double[] y) {
        return DataTable.builder()
                .labels(
                        "id",
                        IntStream.range(0, y.length).map(row -> row / times).toArray(),
                        IntStream.range(0, subjects).mapToObj(id -> "s" + id).toList())
                .numbers(
                        "time",
                        IntStream.range(0, y.length)
                                .mapToDouble(row -> row % times)
                                .toArray())
                .numbers("y", y)
                .build();
    }

    @Test
    void aHundredThousandSubjectsEqualTheirBlockDesign() {
        DataTable table =
                occasions(100_000, 4, new SplittableRandom(1).doubles(400_000).toArray());
        assertClose(
                new double[] {
                    LinearModel.of("y ~ id + time")
                            .fit(table)
                            .anova(SumOfSquares.TYPE_III)
                            .term("time")
                            .f()
                },
                LinearModel.of("y ~ time")
                        .groupedBy("id")
                        .fit(table)
                        .repeatedMeasures("id", List.of("time"), Correction.HOLM)
                        .terms()
                        .get(0)
                        .f());
    }

    @Test
    void aRepeatedCellIsRefusedWithItsPlace() {
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "at row 1 and row 2",
                () -> LinearModel.of("y ~ time")
                        .groupedBy("id")
                        .fit(DataTable.builder()
                                .labels("id", "s", "s", "t")
                                .numbers("time", 1, 1, 2)
                                .numbers("y", 1, 2, 3)
                                .build())
                        .repeatedMeasures("id", List.of("time"), Correction.HOLM));
    }

    /** Three groups of two leave 3 error df for 3 contrasts, so the trace's F would have s(3 - 3 - 1) + 2 = 0. */
    @Test
    void whatCannotBeGivenIsNotAndSaysWhy() {
        DataTable table = new Simulation()
                .cross("g", 3)
                .cross("copy", 2)
                .cross("time", 4)
                .columns(new Random(1))
                .labels(
                        "id",
                        IntStream.range(0, 24).mapToObj(row -> "s" + row / 4).toArray(String[]::new))
                .build();
        RepeatedMeasures result = LinearModel.of("y ~ g*time")
                .groupedBy("id")
                .fit(table)
                .repeatedMeasures("id", List.of("time"), Correction.BENJAMINI_HOCHBERG);
        assertTrue(Double.isNaN(result.terms()
                .get(2)
                .multivariate()
                .orElseThrow()
                .hotellingLawley()
                .p()));
        assertEquals(List.of("no_error_df"), TestData.codes(result.warnings()));
        assertTrue(result.comparisons().stream().allMatch(pair -> Double.isNaN(pair.lower())));
    }
}
