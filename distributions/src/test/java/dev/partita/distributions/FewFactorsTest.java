package dev.partita.distributions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FewFactorsTest {
    /** The differences from a control of groups of five, adjusted for covariates whose group means are this far apart. */
    private static double[][] correlation(int comparisons, int covariates, double spread) {
        Random random = new Random(comparisons);
        double[][] gaps = new double[comparisons][];
        Arrays.setAll(
                gaps,
                i -> DoubleStream.generate(() -> spread * random.nextGaussian())
                        .limit(covariates)
                        .toArray());
        double[][] correlation = new double[comparisons][comparisons];
        for (int i = 0; i < comparisons; i++) {
            for (int j = 0; j < comparisons; j++) {
                correlation[i][j] = ((i == j ? 0.4 : 0.2) + Loadings.product(gaps[i], gaps[j]))
                        / Math.sqrt((0.4 + Loadings.product(gaps[i], gaps[i]))
                                * (0.4 + Loadings.product(gaps[j], gaps[j])));
            }
        }
        return correlation;
    }

    /** The lattice rule is another method altogether, and is itself held to mvtnorm. */
    @ParameterizedTest
    @CsvSource({"4, 1, 0.3, true", "7, 2, 0.2, false", "9, 1, 0.6, true", "12, 3, 0.05, true"})
    void quadratureOverFactorsAgreesWithTheLattice(int comparisons, int covariates, double spread, boolean twoSided) {
        double[][] correlation = correlation(comparisons, covariates, spread);
        OneFactorNormal product = OneFactorNormal.nearest(correlation, twoSided);
        FewFactorsNormal few = FewFactorsNormal.of(
                        Loadings.of(correlation, product.loadings()).orElseThrow(), twoSided)
                .orElseThrow();
        LatticeCorrection lattice = new LatticeCorrection(correlation, product.correlation(), twoSided);
        for (double bound : new double[] {1.1, 2.9}) {
            double expected = Math.exp(product.logUpperTail(bound)) + lattice.difference(bound);
            assertEquals(expected, few.upperTail(bound), few.error() + 2 * lattice.largestError());
        }
        assertTrue(few.error() < 1e-5);
    }
}
