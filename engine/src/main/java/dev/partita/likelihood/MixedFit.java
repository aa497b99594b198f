package dev.partita.likelihood;

import dev.partita.cells.Cells;
import dev.partita.cells.GatheredData;
import dev.partita.fit.CodedColumns;
import dev.partita.fit.ResponseFit;
import dev.partita.formula.RandomTerm;
import dev.partita.option.Coding;
import dev.partita.option.DfMethod;
import dev.partita.option.Estimation;
import dev.partita.problem.ErrorCode;
import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A mixed model at its optimum. */
public final class MixedFit {
    final ResponseFit fixed;
    final Cells cells;
    final Derivatives optimum;
    final PenalisedFit fit;
    final EffectOrder order;

    /** The fixed effects, in the coordinates of the least-squares fit. */
    final double[] effects;

    /** The predicted random effects, along the axes. */
    final double[] predicted;

    private final double logWeights;

    public MixedFit(
            GatheredData data, ResponseFit fixed, List<RandomTerm> terms, Estimation estimation, DfMethod method) {
        this.fixed = fixed;
        cells = data.cells();
        logWeights = data.logWeights();
        if (fixed.errorSquares() == 0) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "The fixed terms fit every row exactly, so there is no variation for random terms to share. Use fewer fixed terms, or check that the response varies.");
        }
        order = new EffectOrder(RandomBlock.of(cells, terms, data.n()), fixed.rank());
        Limits.MIXED_WORK.require(
                (double) cells.size() * (1 + cells.response()) * order.fixed * order.fixed,
                "Use fewer fixed terms; a factor with many levels may belong among the random ones.");
        if (method == DfMethod.KENWARD_ROGER) {
            requireAdjustable(estimation);
        }
        optimum = Optimiser.minimise(new Clusters(fixed, cells, order), estimation == Estimation.REML);
        fit = optimum.fit;
        effects = Arrays.copyOfRange(fit.solve(fit.shared[order.shared()]), order.crossed(), order.shared());
        Vectors.addMultiple(effects, 1, fixed.effects());
        predicted = timesVariances(fit.responseProducts());
    }

    private void requireAdjustable(Estimation estimation) {
        if (estimation != Estimation.REML) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "Kenward and Roger's method is defined for REML. Use 'estimation' reml, or Satterthwaite's df.");
        }
        double solves = (double) order.parameters() * order.fixed;
        double each = 2 * Math.pow(order.shared(), 2) + order.random() * (3.0 * order.fixed + order.parameters());
        if (solves * each > 3e10
                || 8 * solves * order.random() > Runtime.getRuntime().maxMemory() / 4.0) {
            throw ErrorCode.LIMIT_EXCEEDED.refuse("Kenward and Roger's adjustment would take too long with "
                    + order.fixed + " fixed and " + order.random()
                    + " random effects. Use Satterthwaite's df, which differ little in a study of this size.");
        }
    }

    double[] timesVariances(double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(
                product,
                column -> vector[column]
                        * Math.pow(fit.spreads.deviations[order.blockOf[column]][order.placeOf[column]], 2));
        return product;
    }

    public List<RandomBlock> blocks() {
        return order.blocks;
    }

    public double residualVariance() {
        return fit.residualVariance();
    }

    /** The fixed effects, the entries of the covariances, and the residual variance. */
    public int parameters() {
        return order.fixed + order.parameters() + 1;
    }

    /** Minus twice the log likelihood. The restricted one depends on the coding, and is that of first-level coding. */
    public double deviance() {
        return fit.deviance
                + constants(fit.df(), logWeights)
                + (fit.restricted ? new CodedColumns(fixed.factorisation(), Coding.FIRST).logDeterminant() : 0);
    }

    /** Minus twice the log likelihood of a model without random terms. */
    public static double devianceOf(ResponseFit fit, double logWeights) {
        return (double) fit.n() * Math.log(fit.errorSquares()) + constants((double) fit.n(), logWeights);
    }

    private static double constants(double df, double logWeights) {
        return df * (1 + Math.log(2 * Math.PI / df)) - logWeights;
    }

    /** In how many independent directions a block's effects vary. Fewer than it has effects is a boundary. */
    public int rank(int block) {
        return fit.spreads.rank(block);
    }

    /** For each of a block's effects as written, its weights on the axes. */
    private double[][] loadings(int block) {
        double[][] written = Arrays.stream(fit.spreads.axes[block])
                .map(order.blocks.get(block)::asWritten)
                .toArray(double[][]::new);
        return IntStream.range(0, written.length)
                .mapToObj(effect ->
                        Arrays.stream(written).mapToDouble(axis -> axis[effect]).toArray())
                .toArray(double[][]::new);
    }

    public double[][] covariance(int block) {
        double[][] roots = loadings(block);
        for (double[] root : roots) {
            Arrays.setAll(
                    root, axis -> root[axis] * fit.spreads.deviations[block][axis] * Math.sqrt(residualVariance()));
        }
        return Vectors.products(roots);
    }

    /** Hears of a level's predicted effects and their standard deviations given the data, the fixed effects and the variances. */
    public interface LevelVisitor {
        void visit(int block, int level, double[] effects, double[] deviations);
    }

    /** Visits the levels of each block in their order. */
    public void forEachLevel(LevelVisitor visitor) {
        double[][] crossed = fit.covariance(order.crossed());
        double[][] explained = IntStream.range(0, fit.products.length)
                .mapToObj(new Explained(fit, crossed)::of)
                .toArray(double[][]::new);
        for (int block = 0; block < order.blocks.size(); block++) {
            double[][] loadings = loadings(block);
            int[] firstCells = order.blocks.get(block).levels().grouping().firstRows();
            for (int level : order.blocks.get(block).levels().inLevelOrder()) {
                Work.checkInterrupt();
                int start = order.starts[block][level];
                int cluster = order.clusters.groupOf(firstCells[level]);
                double[] values = new double[loadings.length];
                double[] deviations = new double[loadings.length];
                for (int effect = 0; effect < loadings.length; effect++) {
                    double[] weights = loadings[effect];
                    double variance = 0;
                    for (int a = 0; a < rank(block); a++) {
                        values[effect] += weights[a] * predicted[start + a];
                        for (int b = 0; b < rank(block); b++) {
                            variance += weights[a]
                                    * weights[b]
                                    * (order.nested[block]
                                            ? conditional(cluster, start + a, start + b, explained[cluster])
                                            : crossed[start + a - order.firstShared()][
                                                    start + b - order.firstShared()]);
                        }
                    }
                    deviations[effect] = Math.sqrt(Math.max(0, variance) * residualVariance());
                }
                visitor.visit(block, level, values, deviations);
            }
        }
    }

    /** An entry of G - G(A - BTB')G. */
    private double conditional(int cluster, int first, int second, double[] explained) {
        int a = first - order.clusterStarts[cluster];
        int b = second - order.clusterStarts[cluster];
        double product = fit.products[cluster][a * fit.clusters.columns[cluster].length + b]
                - explained[a * fit.clusters.own(cluster) + b];
        return Math.pow(fit.scales[first], 2) * ((a == b ? 1 : 0) - product * Math.pow(fit.scales[second], 2));
    }

    /** A block's values in one row of data, along the axes. */
    double[] values(int block, IntUnaryOperator levelOf, IntToDoubleFunction productOf) {
        double[] values = order.blocks.get(block).values(levelOf, productOf);
        fit.spreads.rotate(block, values, 0, new double[values.length]);
        return values;
    }
}
