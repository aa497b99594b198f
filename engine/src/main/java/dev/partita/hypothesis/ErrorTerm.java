package dev.partita.hypothesis;

import dev.partita.distributions.FDistribution;
import dev.partita.distributions.StudentT;
import dev.partita.fit.ResponseFit;

/**
 * The mean square that a test or an interval is measured against.
 *
 * @param label how it is made up, such as {@code a:b + a:c - a:b:c}
 * @param ms NaN when there is none
 */
public record ErrorTerm(String label, double ms, double df) {
    public static final String RESIDUAL = "error";

    public static ErrorTerm residual(ResponseFit fit) {
        return new ErrorTerm(RESIDUAL, fit.errorMeanSquare(), (double) fit.errorDf());
    }

    public boolean isUsable() {
        return ms > 0 && df > 0;
    }

    public double f(double squares, int testedDf) {
        return isUsable() && testedDf > 0 ? squares / testedDf / ms : Double.NaN;
    }

    public double p(double f, int testedDf) {
        return Double.isNaN(f) ? f : FDistribution.upperTail(f, testedDf, df);
    }

    public double standardError(double unitVariance) {
        return ms >= 0 && df > 0 ? Math.sqrt(ms * unitVariance) : Double.NaN;
    }

    /** The multiple of a standard error that gives a two-sided interval. */
    public double criticalT(double alpha) {
        return isUsable() ? StudentT.upperQuantile(alpha / 2, df) : Double.NaN;
    }

    public double twoSidedP(double t) {
        return Double.isNaN(t) ? t : 2 * StudentT.upperTail(Math.abs(t), df);
    }
}
