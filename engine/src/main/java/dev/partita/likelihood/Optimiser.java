package dev.partita.likelihood;

import dev.partita.fit.Cholesky;
import dev.partita.fit.Eigensystem;
import dev.partita.problem.ErrorCode;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the deviance. Scoring steps in the covariances come first, since one of them solves a balanced design from anywhere.
 * Newton's steps in the triangular roots finish: there a boundary is an ordinary point, which is reached as fast as any other, and
 * a false one is a saddle, which is left.
 */
final class Optimiser {
    private static final int MOST_STEPS = 200;

    /** A deviation this many times the residual's, for a level's worth of rows, leaves that with too few digits. */
    private static final double LARGEST = 1e6;

    private final Clusters clusters;
    private final EffectOrder order;
    private final boolean restricted;
    private Derivatives at;
    private boolean converged;

    private Optimiser(Clusters clusters, boolean restricted, double start) {
        this.clusters = clusters;
        this.restricted = restricted;
        order = clusters.order;
        at = new Derivatives(evaluate(Spreads.uniform(order, start)));
    }

    static Derivatives minimise(Clusters clusters, boolean restricted) {
        Optimiser best = new Optimiser(clusters, restricted, 1);
        requireIdentified(restricted ? best.at : new Optimiser(clusters, true, 1).at);
        best.score();
        best.descend();
        // With few levels the likelihood can have a second peak, and trying costs little.
        boolean few =
                clusters.order.blocks.stream().anyMatch(block -> block.levels().size() <= 8 * block.size());
        if ((few || !best.converged || best.at.fit.spreads.isSingular()) && clusters.order.cost() < 3e6) {
            for (double start : new double[] {0.1, 1, 10}) {
                Optimiser other = new Optimiser(clusters, restricted, start);
                other.descend();
                best = other.at.fit.deviance
                                < best.at.fit.deviance - (other.converged && !best.converged ? -1e-7 : 1e-7)
                        ? other
                        : best;
            }
        }
        // With as many effects as rows the deviance can level off on the way to no residual, where small steps look
        // like an optimum.
        if (best.converged
                && best.at.fit.spreads.largest() > 100
                && best.evaluate(best.at.fit.spreads.doubled()).deviance < best.at.fit.deviance + 1e-5) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "The best fit has no residual variance: the random terms can fit every row. Remove a slope or the finest of them, or add rows within their levels.");
        }
        if (!best.converged) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    best.at.fit.spreads.largest() > LARGEST / 1e2
                            ? "The fit did not converge: the random terms leave next to no residual variation. Remove the finest of them, or check that the response varies within its levels."
                            : "The fit did not converge, so there are no estimates. Simplify the random terms, as with (x || g) for (x | g).");
        }
        return best.at;
    }

    private static void requireIdentified(Derivatives start) {
        EffectOrder order = start.fit.order;
        double[][] expected = start.expected();
        double[] sizes = new double[expected.length];
        double[][] lower = new double[expected.length][];
        Arrays.setAll(lower, row -> Arrays.copyOf(expected[row], row + 1));
        Arrays.setAll(sizes, row -> Math.max(1, expected[row][row]));
        Cholesky factor = new Cholesky(lower, sizes, 1e-10);
        for (int block = 0; block < order.blocks.size(); block++) {
            for (int parameter = order.firstParameters[block];
                    parameter < order.firstParameters[block + 1];
                    parameter++) {
                if (!factor.isKept(parameter + 1)) {
                    throw ErrorCode.BAD_DESIGN.refuse(
                            "The data cannot tell the variances of "
                                    + order.blocks.get(block).label() + " from "
                                    + (expected[parameter + 1][parameter + 1] < 1e-9
                                            ? "the fixed terms, which already give each of its levels that effect. Keep it as fixed or as random, not both."
                                            : "those of the residual and the other random terms. Remove it, or use fewer effects before its bar."));
                }
            }
        }
    }

    private PenalisedFit evaluate(Spreads spreads) {
        Work.checkInterrupt();
        return new PenalisedFit(clusters, spreads, restricted);
    }

    private void score() {
        for (int step = 0; step < 30 && at.fit.spreads.largest() < LARGEST; step++) {
            double[] gradient = Vectors.joined(new double[1], at.gradient());
            Cholesky factor = Cholesky.of(at.expected());
            double[] change = factor.backward(factor.forward(gradient.clone()));
            if (!(Vectors.dot(change, gradient) > 1)) {
                return;
            }
            PenalisedFit next = evaluate(at.fit.spreads.plusCovariance(
                    order,
                    Vectors.scaled(Arrays.copyOfRange(change, 1, change.length), -1 / Math.max(1e-3, 1 - change[0]))));
            double gain = at.fit.deviance - next.deviance;
            if (gain > 0) {
                at = new Derivatives(next);
            }
            if (!(gain > 0.3)) {
                return;
            }
        }
    }

    private void descend() {
        for (int step = 0; step < MOST_STEPS && at.fit.spreads.largest() < LARGEST && !converged; step++) {
            double[] change = new double[at.slopes.length];
            double promised = newtonStep(change);
            PenalisedFit next = promised < 1e-17 ? at.fit : firstBetter(change, promised);
            if (next == null) {
                converged = promised < 1e-6;
                break;
            }
            at = next == at.fit ? at : new Derivatives(next);
            converged = promised < 1e-9;
        }
        Spreads snapped = at.fit.spreads.snapped();
        at = snapped == at.fit.spreads ? at : new Derivatives(evaluate(snapped));
    }

    /** Writes the step, with the residual variance profiled out, and returns the fall in deviance that it promises. */
    private double newtonStep(double[] change) {
        double[][] observed = at.observed();
        double[] gradient = at.gradient();
        double[][] curvature = new double[change.length][change.length];
        for (int i = 0; i < change.length; i++) {
            gradient[i] *= at.slopes[i] * at.sizes[i];
            for (int j = 0; j <= i; j++) {
                curvature[i][j] = at.sizes[i]
                        * at.sizes[j]
                        * (observed[i + 1][j + 1] - observed[0][i + 1] * observed[0][j + 1] / observed[0][0]);
                curvature[j][i] = curvature[i][j];
            }
        }
        Eigensystem system = new Eigensystem(curvature);
        double promised = 0;
        for (int axis = 0; axis < change.length; axis++) {
            double slope = Vectors.dot(gradient, system.vector(axis));
            double bend = system.value(axis);
            double length = bend < -1e-7 ? 0.5 : Math.min(0.7, Math.abs(slope) / Math.max(bend, 1e-7));
            Vectors.addMultiple(change, slope > 0 ? -length : length, system.vector(axis));
            promised += length * (Math.abs(slope) - length * bend / 2);
        }
        Arrays.setAll(change, i -> change[i] * at.sizes[i]);
        return promised;
    }

    /** The last steps promise less than the deviance can show, and are taken on the derivatives' word. */
    private @Nullable PenalisedFit firstBetter(double[] change, double promised) {
        double rounding = 1e-13 * (Math.abs(at.fit.deviance) + at.fit.df());
        for (double share = 1; share > 1e-6 && !Double.isNaN(promised); share /= 2) {
            PenalisedFit next = evaluate(at.fit.spreads.plusRoot(order, Vectors.scaled(change, share)));
            if (next.deviance
                    < at.fit.deviance
                            + (promised < Math.max(1e-7, 10 * rounding) && share == 1 ? Math.max(1e-8, rounding) : 0)) {
                return next;
            }
        }
        return null;
    }
}
