package dev.partita.analysis.means;

/** A difference of two means before any adjustment. */
record Difference(double estimate, double se, double df) {
    double t() {
        return se > 0 && df > 0 ? estimate / se : Double.NaN;
    }

    boolean isTestable() {
        return !Double.isNaN(t());
    }
}
