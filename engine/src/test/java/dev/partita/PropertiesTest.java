package dev.partita;

import static dev.partita.TestData.assertClose;
import static dev.partita.TestData.fields;
import static dev.partita.TestData.fromR;
import static dev.partita.TestData.squares;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.partita.option.AnovaOptions;
import dev.partita.option.Containment;
import dev.partita.option.SumOfSquares;
import dev.partita.result.AnovaTable;
import dev.partita.result.ResponseTables;
import dev.partita.result.TermTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRColPivDecompositionHouseholderColumn_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold on any design. */
class PropertiesTest {
    private static final List<SumOfSquares> TYPES =
            List.of(SumOfSquares.TYPE_I, SumOfSquares.TYPE_II, SumOfSquares.TYPE_III);

    static IntStream seeds() {
        return IntStream.range(0, 48);
    }

    private static double[] table(LinearModel fit, SumOfSquares type) {
        return fields(fit.anova(type).terms(), TermTest::df, TermTest::ss, TermTest::errorMs);
    }

    private static void assertSameTables(LinearModel expected, LinearModel actual) {
        TYPES.forEach(type -> assertArrayEquals(
                table(expected, type),
                table(actual, type),
                1e-11 * expected.anova(type).correctedTotal().ss()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void typeOneAddsUpToTheModel(int seed) {
        AnovaTable table = new RandomDesign(seed, false).fit().anova(SumOfSquares.TYPE_I);
        assertEquals(
                table.model().df(),
                table.terms().stream().mapToInt(TermTest::df).sum());
        assertEquals(
                table.model().ss(),
                Arrays.stream(squares(table)).sum(),
                1e-11 * table.model().ss());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void typesTwoAndThreeIgnoreTermOrderAndLevelNames(int seed) {
        RandomDesign design = new RandomDesign(seed, false);
        LinearModel fit = design.fit();
        // Renaming reverses the levels of a, and with them the reference level of any coding.
        assertSameTables(
                fit,
                design.fitWith(
                        0, label -> 100 - Integer.parseInt(label.toString().substring(1)) + "th"));
        List<String> terms = new ArrayList<>(fit.anova(SumOfSquares.TYPE_I).terms().stream()
                .map(TermTest::term)
                .toList());
        Collections.shuffle(terms, design.random);
        RowAccumulator reordered = RandomDesign.model("y ~ " + String.join(" + ", terms))
                .keepOrder(true)
                .accumulator(RandomDesign.NAMES);
        design.rows.forEach(reordered::addRow);
        for (SumOfSquares type : TYPES.subList(1, 3)) {
            AnovaTable written = fit.anova(type);
            assertArrayEquals(
                    terms.stream().mapToDouble(term -> written.term(term).ss()).toArray(),
                    squares(reordered.fit().anova(type)),
                    1e-11 * written.correctedTotal().ss());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void allTypesAgreeWhenBalanced(int seed) {
        LinearModel fit = new RandomDesign(seed, true).fit();
        for (SumOfSquares type : SumOfSquares.values()) {
            assertClose(1e-8, table(fit, SumOfSquares.TYPE_I), table(fit, type));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shiftingShufflingAndSplittingChangeNothing(int seed) {
        RandomDesign design = new RandomDesign(seed, false);
        LinearModel fit = design.fit();
        assertSameTables(fit, design.fitWith(5, y -> (Double) y + 1e9));
        Collections.shuffle(design.rows, design.random);
        assertSameTables(fit, design.fit());
        RowAccumulator merged = RandomDesign.accumulate(design.formula, List.of());
        for (int from = 0, to; from < design.rows.size(); from = to) {
            to = Math.min(design.rows.size(), from + design.random.nextInt(15));
            merged.merge(RandomDesign.accumulate(design.formula, design.rows.subList(from, to)));
        }
        assertSameTables(fit, merged.fit());
    }

    /** Holds the absorbed route, which every fit takes, to a dense QR with a row for each observation. */
    @ParameterizedTest
    @MethodSource("seeds")
    void equalsThePlainFullDummyMatrix(int seed) {
        RandomDesign design = new RandomDesign(seed, false);
        AnovaTable first = design.fit().anova(SumOfSquares.TYPE_I);
        AnovaTable second =
                design.fit().anova(AnovaOptions.of(SumOfSquares.TYPE_II).containment(Containment.R));
        List<String> terms = first.terms().stream().map(TermTest::term).toList();
        double tolerance = 1e-10 * first.correctedTotal().ss();
        assertArrayEquals(
                residual(design, terms),
                new double[] {(double) first.error().df(), first.error().ss()},
                tolerance);
        for (String term : terms) {
            assertArrayEquals(
                    gain(design, terms.subList(0, terms.indexOf(term)), term),
                    new double[] {first.term(term).df(), first.term(term).ss()},
                    tolerance);
            List<String> others = terms.stream()
                    .filter(other -> !term.chars().allMatch(letter -> other.indexOf(letter) >= 0))
                    .toList();
            assertArrayEquals(
                    gain(design, others, term),
                    new double[] {second.term(term).df(), second.term(term).ss()},
                    tolerance);
        }
    }

    private static double[] gain(RandomDesign design, List<String> before, String term) {
        double[] without = residual(design, before);
        double[] with =
                residual(design, Stream.concat(before.stream(), Stream.of(term)).toList());
        return new double[] {without[0] - with[0], without[1] - with[1]};
    }

    /** Residual df and sum of squares, by EJML's pivoted QR. */
    private static double[] residual(RandomDesign design, List<String> terms) {
        int n = design.rows.size();
        Map<String, double[]> columns = new LinkedHashMap<>();
        DMatrixRMaj y = new DMatrixRMaj(n, 1);
        for (int i = 0; i < n; i++) {
            Object[] row = design.rows.get(i);
            double root = Math.sqrt((Double) row[4]);
            y.set(i, root * (Double) row[5]);
            columns.computeIfAbsent("intercept", key -> new double[n])[i] = root;
            for (String term : terms) {
                String name = term
                        + IntStream.range(0, 3)
                                .filter(factor -> term.contains(RandomDesign.NAMES.get(factor)))
                                .mapToObj(factor -> row[factor])
                                .toList();
                columns.computeIfAbsent(name, key -> new double[n])[i] =
                        root * (term.contains("x") ? (Double) row[3] : 1);
            }
        }
        QRColPivDecompositionHouseholderColumn_DDRM qr = new QRColPivDecompositionHouseholderColumn_DDRM(1e-9);
        assertTrue(qr.decompose(
                CommonOps_DDRM.transpose(new DMatrixRMaj(columns.values().toArray(double[][]::new)), null)));
        DMatrixRMaj effects = CommonOps_DDRM.multTransA(qr.getQ(null, false), y, null);
        return new double[] {
            n - qr.getRank(),
            IntStream.range(qr.getRank(), n)
                    .mapToDouble(i -> effects.get(i) * effects.get(i))
                    .sum()
        };
    }

    @Test
    void anyNumberOfThreadsGivesTheSameBits() throws Exception {
        SplittableRandom random = new SplittableRandom(5);
        int n = 700_000;
        DataTable table = DataTable.builder()
                .labels("a", random.ints(n, -1, 3).toArray(), List.of("u", "v", "w"))
                .numbers("x", random.doubles(n).toArray())
                .numbers("y", random.doubles(n).toArray())
                .build();
        for (String formula : List.of("y ~ a", "y ~ a*I(x)")) {
            Set<AnovaTable> tables = new HashSet<>();
            for (int threads : new int[] {1, 2, 7}) {
                ExecutorService pool = new ForkJoinPool(threads);
                tables.add(pool.submit(() -> LinearModel.of(formula).fit(table).anova(SumOfSquares.TYPE_III))
                        .get());
                pool.shutdown();
            }
            assertEquals(1, tables.size());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void manyResponsesEqualOneAtATime(int seed) {
        RandomDesign design = new RandomDesign(seed, false);
        DataTable.Builder columns = DataTable.builder();
        IntStream.range(0, 6)
                .forEach(column -> columns.labels(
                        RandomDesign.NAMES.get(column),
                        design.rows.stream().map(row -> row[column].toString()).toArray(String[]::new)));
        DataTable table = columns.numbers(
                        "gappy",
                        design.random
                                .doubles(design.rows.size())
                                .map(value -> value < 0.1 ? Double.NaN : value)
                                .toArray())
                .build();
        ResponseTables many = RandomDesign.model(design.formula)
                .anovaOfEach(table, List.of("y", "gappy"), AnovaOptions.of(SumOfSquares.TYPE_III));
        for (ResponseTables.Table one : many.responses()) {
            LinearModel alone = RandomDesign.model(design.formula.replace("y", one.response()))
                    .fit(table);
            assertEquals(alone.n(), one.n());
            assertClose(
                    1e-8,
                    fields(alone.anova(SumOfSquares.TYPE_III).terms(), TermTest::ss, TermTest::p),
                    fields(one.terms(), ResponseTables.Row::ss, ResponseTables.Row::p));
        }
    }

    @Test
    void adjustedPValuesMatchR() {
        ResponseTables many = LinearModel.of("~ a")
                .anovaOfEach(TestData.table("slopes"), List.of("y", "x", "w"), AnovaOptions.of(SumOfSquares.TYPE_I));
        assertClose(
                fromR("false-discovery"),
                fields(many.responses(), one -> one.terms().get(0).adjustedP()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void typeFourHasTheDfOfTypeThree(int seed) {
        RandomDesign design = new RandomDesign(seed, false);
        design.rows.removeIf(row ->
                new Random(7919L * List.of(row[0], row[1], row[2], seed).hashCode()).nextInt(5) == 0
                        && !row[0].equals("a0"));
        LinearModel fit = design.fit();
        assertClose(
                fields(fit.anova(SumOfSquares.TYPE_III).terms(), TermTest::df),
                fields(fit.anova(SumOfSquares.TYPE_IV).terms(), TermTest::df));
    }
}
