package dev.partita.estimator;

import dev.partita.fit.ResponseFit;

/** An estimator whose values are those of least squares, whatever it takes their covariance to be. */
public abstract class LeastSquaresEstimator implements Estimator {
    private final ResponseFit fit;

    protected LeastSquaresEstimator(ResponseFit fit) {
        this.fit = fit;
    }

    @Override
    public final double[] effects() {
        return fit.effects();
    }

    @Override
    public final double offset() {
        return fit.offset();
    }
}
