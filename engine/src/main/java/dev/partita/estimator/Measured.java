package dev.partita.estimator;

/** The estimate of a function, before any test or adjustment. */
public record Measured(double estimate, double se, double df) {
    public double t() {
        return isTestable() ? estimate / se : Double.NaN;
    }

    public boolean isTestable() {
        return se > 0 && df > 0;
    }
}
