package dev.partita.likelihood;

import dev.partita.estimator.Estimator;
import dev.partita.estimator.JointTest;
import dev.partita.estimator.KenwardRoger;
import dev.partita.estimator.Measured;
import dev.partita.fit.Cholesky;
import dev.partita.fit.EffectWeights;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.option.DfMethod;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The generalised least-squares estimates of a mixed model. A function's df match the sampling variance of its estimated variance:
 * Satterthwaite's take that from the observed information, and Kenward and Roger's (1997) from the expected, by which they also
 * raise the covariance. A parameter on its boundary is held fixed.
 */
public final class LikelihoodEstimator implements Estimator {
    private final MixedFit mixed;
    private final PenalisedFit fit;
    private final boolean adjusts;

    /** For each fixed effect, the products of the random columns with its estimate's weights on the rows. */
    private final double[][] loadings;

    /** The covariance of the estimates, and its derivative by each covariance entry. */
    private final double[][] plain;

    private final double[][][] derivatives;
    private final double[][] adjusted;

    /** Uncorrelated combinations of the scale and the covariance entries, each with the standard error of its estimate as its length. */
    private final List<double[]> uncertainties = new ArrayList<>();

    public LikelihoodEstimator(MixedFit mixed, DfMethod method) {
        this.mixed = mixed;
        fit = mixed.fit;
        adjusts = method == DfMethod.KENWARD_ROGER;
        EffectOrder order = fit.order;
        loadings = new double[order.fixed][];
        plain = new double[order.fixed][];
        for (int effect = 0; effect < order.fixed; effect++) {
            Work.checkInterrupt();
            double[] column = fit.solve(Vectors.unit(order.shared(), order.crossed() + effect));
            plain[effect] =
                    Vectors.scaled(Arrays.copyOfRange(column, order.crossed(), column.length), fit.residualVariance());
            loadings[effect] = fit.less(new double[fit.scales.length], Vectors.scaled(column, -1));
        }
        derivatives = new double[order.parameters() + 1][order.fixed][];
        derivatives[0] = plain;
        for (int effect = 0; effect < order.fixed; effect++) {
            Work.checkInterrupt();
            double[][] moved = order.derivativesTimes(loadings[effect]);
            for (int parameter = 0; parameter < moved.length; parameter++) {
                double[] row = new double[order.fixed];
                for (int other = 0; other <= effect; other++) {
                    row[other] = fit.residualVariance() * Vectors.dot(loadings[other], moved[parameter]);
                }
                derivatives[parameter + 1][effect] = row;
                for (int other = 0; other < effect; other++) {
                    derivatives[parameter + 1][other][effect] = row[other];
                }
            }
        }
        findUncertainties();
        adjusted = adjusts ? adjust() : plain;
    }

    private static double[] times(double[][] rows, double[] vector) {
        double[] product = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            product[row] = Vectors.dot(rows[row], vector);
        }
        return product;
    }

    /** The parameters' covariance is twice the inverse of the deviance's curvature. */
    private void findUncertainties() {
        double[] slopes = Vectors.joined(new double[] {1}, mixed.optimum.slopes);
        double[][] curvature = adjusts ? mixed.optimum.expected() : mixed.optimum.observed();
        int[] free = IntStream.range(0, slopes.length)
                .filter(parameter -> slopes[parameter] > 0)
                .toArray();
        double[][] lower = new double[free.length][];
        Arrays.setAll(lower, row -> Vectors.select(curvature[free[row]], Arrays.copyOf(free, row + 1)));
        Cholesky factor = new Cholesky(lower);
        for (int index = 0; index < free.length; index++) {
            double[] root = factor.backward(Vectors.unit(free.length, index));
            double[] direction = new double[slopes.length];
            for (int i = 0; i < free.length; i++) {
                direction[free[i]] =
                        factor.isDoubtful() ? Double.NaN : Math.sqrt(2) * root[i] * (adjusts ? 1 : slopes[free[i]]);
            }
            uncertainties.add(direction);
        }
    }

    /** The scale adds nothing here, since P leaves nothing of the fixed columns. */
    private double[][] adjust() {
        double[][] covariance = Arrays.stream(plain).map(double[]::clone).toArray(double[][]::new);
        for (double[] direction : uncertainties.subList(1, uncertainties.size())) {
            double[] ofEntries = Arrays.copyOfRange(direction, 1, direction.length);
            double[][] moved = Arrays.stream(loadings)
                    .map(loading -> Vectors.combination(fit.order.derivativesTimes(loading), ofEntries))
                    .toArray(double[][]::new);
            for (int effect = 0; effect < moved.length; effect++) {
                Work.checkInterrupt();
                Vectors.addMultiple(
                        covariance[effect],
                        2 * fit.residualVariance(),
                        times(moved, fit.residualProducts(moved[effect])));
            }
        }
        return covariance;
    }

    @Override
    public double[] effects() {
        return mixed.effects;
    }

    @Override
    public double offset() {
        return mixed.fixed.offset();
    }

    @Override
    public boolean hasSumsOfSquares() {
        return false;
    }

    private static double form(double[][] matrix, double[] weights) {
        return Vectors.dot(weights, Vectors.combination(matrix, weights));
    }

    private String label() {
        return adjusts ? "Kenward-Roger" : "Satterthwaite";
    }

    @Override
    public ErrorTerm variance(double[] weights) {
        double[] gradient = new double[derivatives.length];
        Arrays.setAll(gradient, parameter -> form(derivatives[parameter], weights));
        return new ErrorTerm(label(), adjusts ? form(adjusted, weights) : gradient[0], df(gradient));
    }

    /** The derivative by the scale is the variance itself. */
    private double df(double[] gradient) {
        double spread = 0;
        for (double[] direction : uncertainties) {
            spread += Math.pow(Vectors.dot(direction, gradient) / gradient[0], 2);
        }
        double df = 2 / spread;
        // A balanced design has whole df, which should print as such.
        return Math.abs(df - Math.rint(df)) < 1e-9 * df ? Math.rint(df) : df;
    }

    @Override
    public double[][] covariance(double[][] functions) {
        return Vectors.between(adjusted, functions);
    }

    @Override
    public JointTest test(double[][] functions, double[] deviations) {
        if (!adjusts) {
            return Estimator.super.test(functions, deviations);
        }
        double[] standardised = Cholesky.of(covariance(functions)).forward(deviations.clone());
        Cholesky unadjusted = Cholesky.of(Vectors.between(plain, functions));
        double[][] whitened = IntStream.range(0, functions.length)
                .mapToObj(
                        row -> Vectors.combination(functions, unadjusted.backward(Vectors.unit(functions.length, row))))
                .toArray(double[][]::new);
        List<double[][]> changes = Arrays.stream(derivatives)
                .map(derivative -> Vectors.between(derivative, whitened))
                .toList();
        double ofTrace = 0;
        double ofEntries = 0;
        for (double[] direction : uncertainties) {
            double trace = 0;
            for (int row = 0; row < functions.length; row++) {
                int line = row;
                double[] change = Vectors.combination(
                        changes.stream().map(matrix -> matrix[line]).toArray(double[][]::new), direction);
                trace += change[row];
                ofEntries += Vectors.dot(change, change);
            }
            ofTrace += trace * trace;
        }
        return KenwardRoger.test(
                Vectors.dot(standardised, standardised) / functions.length,
                functions.length,
                ofTrace,
                ofEntries,
                label());
    }

    /**
     * The prediction of a fixed function plus the effects of some levels, with the standard error of its miss (Henderson 1975).
     * A block whose level is negative counts as zero.
     */
    public Measured predict(
            EffectWeights function, int[] levels, IntUnaryOperator levelOf, IntToDoubleFunction productOf) {
        double[] random = new double[fit.order.random()];
        for (int block = 0; block < levels.length; block++) {
            if (levels[block] >= 0) {
                System.arraycopy(
                        mixed.values(block, levelOf, productOf),
                        0,
                        random,
                        fit.order.starts[block][levels[block]],
                        fit.order.size(block));
            }
        }
        double[] spread = mixed.timesVariances(random);
        double[] ofFixed = Vectors.combination(loadings, function.vector());
        // What the predictor takes of each random effect, less what it should.
        double[] miss = fit.residualProducts(spread);
        Vectors.addMultiple(miss, 1, ofFixed);
        Vectors.addMultiple(miss, -1, random);
        double ofRandom = -fit.residualVariance() * (Vectors.dot(spread, miss) + Vectors.dot(spread, ofFixed));
        double[] gradient = Vectors.joined(
                new double[] {form(plain, function.vector()) + ofRandom},
                Vectors.scaled(times(fit.order.derivativesTimes(miss), miss), fit.residualVariance()));
        return new Measured(
                function.estimate(effects(), offset()) + Vectors.dot(random, mixed.predicted),
                Math.sqrt(gradient[0] + 2 * misestimation(miss)),
                df(gradient));
    }

    /** What estimating the variances adds to a prediction's; it counts twice, as the plug-in is too low by as much (Prasad and Rao 1990). */
    private double misestimation(double[] miss) {
        double[][] moved = fit.order.derivativesTimes(miss);
        double sum = 0;
        for (double[] direction : uncertainties) {
            double[] change = Vectors.combination(moved, Arrays.copyOfRange(direction, 1, direction.length));
            sum += fit.residualVariance() * Vectors.dot(change, fit.residualProducts(change));
        }
        return sum;
    }
}
