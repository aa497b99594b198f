package dev.partita.distributions;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * How far the tail of the largest of correlated normal variables lies from that under a nearby correlation whose tail is
 * known. Both are integrated by separation of variables (Genz 1992) on the same randomly shifted Korobov lattice, so
 * that most of the sampling error cancels. The seed is fixed: the answer is the same on every run.
 */
final class LatticeCorrection {
    private static final int[] PRIMES = {251, 1021, 4093, 16_381, 65_521, 262_139};
    private static final int SHIFTS = 10;
    /** Three standard errors at a node; interpolating and averaging over the nodes leaves the whole under 1e-5. */
    private static final double TARGET = 6e-6;

    private static final long SEED = 1955;

    private final double[][] wanted;
    private final double[][] known;
    private final boolean twoSided;
    private final Map<Integer, int[]> generators = new ConcurrentHashMap<>();
    private double largestError;

    LatticeCorrection(double[][] wanted, double[][] known, boolean twoSided) {
        this.wanted = cholesky(wanted);
        this.known = cholesky(known);
        this.twoSided = twoSided;
    }

    synchronized double largestError() {
        return largestError;
    }

    private synchronized void note(double error) {
        largestError = Math.max(largestError, error);
    }

    double difference(double bound) {
        double mean = 0;
        double error = Double.POSITIVE_INFINITY;
        for (int size = 0; size < PRIMES.length && error > TARGET; size++) {
            if (size > 0 && (long) PRIMES[size] * wanted.length > 2_200_000) {
                break;
            }
            int points = PRIMES[size];
            int[] generator = generators.computeIfAbsent(points, this::searchGenerator);
            Thread caller = Thread.currentThread();
            double[] estimates = IntStream.range(0, SHIFTS)
                    .parallel()
                    .mapToDouble(shift -> average(bound, points, generator, new SplittableRandom(SEED + shift), caller))
                    .toArray();
            double centre = Arrays.stream(estimates).sum() / SHIFTS;
            double squares = Arrays.stream(estimates)
                    .map(x -> (x - centre) * (x - centre))
                    .sum();
            mean = centre;
            error = 3 * Math.sqrt(squares / (SHIFTS * (SHIFTS - 1)));
        }
        note(error);
        return mean;
    }

    private double average(double bound, int points, int[] generator, SplittableRandom random, Thread caller) {
        if (caller.isInterrupted()) {
            throw new CancellationException("The computation was interrupted.");
        }
        double[] shift = random.doubles(generator.length).toArray();
        double[] uniform = new double[generator.length];
        double[] normal = new double[generator.length];
        double sum = 0;
        for (long point = 0; point < points; point++) {
            for (int i = 0; i < uniform.length; i++) {
                double position = (double) (point * generator[i]) / points + shift[i];
                // Folding makes the integrand periodic, which a lattice needs.
                uniform[i] = Math.abs(2 * (position - Math.floor(position)) - 1);
            }
            sum += inside(known, bound, uniform, normal) - inside(wanted, bound, uniform, normal);
        }
        return sum / points;
    }

    private double inside(double[][] factor, double bound, double[] uniform, double[] normal) {
        double probability = 1;
        for (int i = 0; i < factor.length && probability > 0; i++) {
            double centre = 0;
            for (int j = 0; j < i; j++) {
                centre += factor[i][j] * normal[j];
            }
            double below = twoSided ? Normal.upperTail((bound + centre) / factor[i][i]) : 0;
            double between = Normal.upperTail((centre - bound) / factor[i][i]) - below;
            probability *= between;
            if (i < uniform.length) {
                normal[i] = Normal.lowerQuantile(below + uniform[i] * between);
            }
        }
        return probability;
    }

    /** The best of some seeded Korobov generators (1, a, a^2, ...) by the weighted P2 criterion. */
    private int[] searchGenerator(int points) {
        SplittableRandom random = new SplittableRandom(SEED);
        int[] best = new int[0];
        double lowest = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < 40; attempt++) {
            long multiplier = random.nextInt(2, points / 2);
            int[] generator = new int[wanted.length - 1];
            for (int i = 0; i < generator.length; i++) {
                generator[i] = i == 0 ? 1 : (int) (generator[i - 1] * multiplier % points);
            }
            double criterion = 0;
            for (long point = 0; point <= points / 2; point++) {
                double product = 1;
                for (int i = 0; i < generator.length; i++) {
                    double x = (double) (point * generator[i] % points) / points;
                    product *= 1 + 3 * (x * x - x + 1.0 / 6) / (i + 1);
                }
                criterion += product;
            }
            if (criterion < lowest) {
                lowest = criterion;
                best = generator;
            }
        }
        return best;
    }

    /** Written out because a singular matrix is legitimate here, and library factorisations refuse one. */
    private static double[][] cholesky(double[][] correlation) {
        double[][] factor = new double[correlation.length][];
        for (int i = 0; i < factor.length; i++) {
            factor[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                double rest = correlation[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                if (i == j && rest < -1e-8) {
                    throw new IllegalArgumentException("The correlation matrix is not positive semidefinite.");
                }
                factor[i][j] = i == j ? Math.sqrt(Math.max(rest, 1e-14)) : rest / factor[j][j];
            }
        }
        return factor;
    }
}
