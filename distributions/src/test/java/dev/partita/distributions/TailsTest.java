package dev.partita.distributions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values: mpmath and R, by the two scripts in src-test-data/distributions. */
class TailsTest {
    private static final String DATA = "../src-test-data/distributions/";

    private static final Map<String, Dunnett> DUNNETTS = new HashMap<>();

    private static void assertRelative(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    @ParameterizedTest
    @CsvFileSource(files = DATA + "f.csv", numLinesToSkip = 1)
    void fMatchesMpmath(double f, double df, double errorDf, double p) {
        assertRelative(p, FDistribution.upperTail(f, df, errorDf), 1e-10);
        assertRelative(f, FDistribution.upperQuantile(p, df, errorDf), 1e-10);
    }

    @ParameterizedTest
    @CsvFileSource(files = DATA + "chi-squared.csv", numLinesToSkip = 1)
    void chiSquaredMatchesMpmath(double x, double df, double p) {
        assertRelative(p, ChiSquared.upperTail(x, df), 1e-10);
        assertRelative(x, ChiSquared.upperQuantile(p, df), 1e-10);
        assertRelative(p, FDistribution.upperTail(x / df, df, Double.POSITIVE_INFINITY), 1e-10);
    }

    @ParameterizedTest
    @CsvFileSource(files = DATA + "t.csv", numLinesToSkip = 1)
    void tMatchesMpmath(double t, double df, double p) {
        assertRelative(p, StudentT.upperTail(t, df), 1e-10);
        assertRelative(1 - p, StudentT.upperTail(-t, df), 1e-10);
        assertRelative(t, StudentT.upperQuantile(p, df), 1e-10);
    }

    @ParameterizedTest
    @CsvFileSource(files = DATA + "studentized-range.csv", numLinesToSkip = 1)
    void studentizedRangeMatchesMpmath(double q, int groups, double df, double p) {
        StudentizedRange range = StudentizedRange.of(groups);
        assertRelative(p, range.upperTail(q, df), 1e-8);
        assertRelative(q, range.upperQuantile(p, df), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 1.5, 7, 400, 1e9, Double.POSITIVE_INFINITY})
    void twoGroupsAndOneComparisonAreTheTTest(double df) {
        StudentizedRange range = StudentizedRange.of(2);
        Dunnett single = Dunnett.oneSided(new double[][] {{1}});
        for (double t : new double[] {1e-9, 0.01, 1, 3, 15, 30, 1e5}) {
            double p = StudentT.upperTail(t, df);
            assertRelative(2 * p, range.upperTail(t * Math.sqrt(2), df), 1e-10);
            assertRelative(p, single.upperTail(t, df), 1e-9);
            assertRelative(1 - p, single.upperTail(-t, df), 1e-9);
        }
    }

    /** R documents an absolute error of 1e-9 for this distribution. */
    @ParameterizedTest
    @CsvFileSource(files = DATA + "noncentral-f.csv", numLinesToSkip = 1)
    void noncentralFMatchesR(double f, double df, double errorDf, double noncentrality, double p) {
        assertEquals(p, FDistribution.noncentralUpperTail(f, df, errorDf, noncentrality), 2e-9);
    }

    @ParameterizedTest
    @CsvFileSource(files = DATA + "dunnett.csv", numLinesToSkip = 1)
    void dunnettMatchesMvtnorm(double t, double df, int sides, double p, String entries) {
        double[] values = Pattern.compile(" ")
                .splitAsStream(entries)
                .mapToDouble(Double::parseDouble)
                .toArray();
        int size = (int) Math.sqrt(values.length);
        double[][] correlation = new double[size][];
        Arrays.setAll(correlation, row -> Arrays.copyOfRange(values, row * size, (row + 1) * size));
        Dunnett dunnett = DUNNETTS.computeIfAbsent(
                sides + entries, key -> sides == 2 ? Dunnett.twoSided(correlation) : Dunnett.oneSided(correlation));
        assertEquals(p, dunnett.upperTail(t, df), 1e-5);
        assertEquals(t, dunnett.upperQuantile(p, df), 1e-3);
        assertTrue(dunnett.samplingError() < 1e-5);
    }

    @Test
    void theLatticeGivesTheSameBitsOnEveryRun() {
        double[][] correlation = {{1, 0.5, 0.4, 0.5}, {0.5, 1, 0.5, 0.45}, {0.4, 0.5, 1, 0.5}, {0.5, 0.45, 0.5, 1}};
        Dunnett first = Dunnett.twoSided(correlation);
        assertEquals(first.upperTail(2.2, 9), Dunnett.twoSided(correlation).upperTail(2.2, 9));
        assertTrue(first.samplingError() > 0);
    }

    @Test
    void edgesAndBadParameters() {
        assertEquals(1, FDistribution.upperTail(0, 2, 3));
        assertEquals(0, FDistribution.upperTail(Double.POSITIVE_INFINITY, 2, 3));
        assertEquals(Double.NaN, StudentT.upperTail(Double.NaN, 3));
        assertEquals(0, StudentT.upperQuantile(0.5, 3));
        assertEquals(0, StudentizedRange.of(3).upperTail(Double.POSITIVE_INFINITY, 3));
        assertThrows(IllegalArgumentException.class, () -> ChiSquared.upperTail(1, 0));
        assertThrows(IllegalArgumentException.class, () -> StudentT.upperQuantile(1.5, 3));
        assertThrows(IllegalArgumentException.class, () -> StudentizedRange.of(1));
        assertThrows(IllegalArgumentException.class, () -> Dunnett.twoSided(new double[][] {{1, 2}, {2, 1}}));
    }
}
