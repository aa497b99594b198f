package dev.partita.distributions;

/** The natural logarithms of the probabilities below and above a point. */
record Tails(double logLower, double logUpper) {
    static final Tails ALL_ABOVE = new Tails(Double.NEGATIVE_INFINITY, 0);
    static final Tails ALL_BELOW = new Tails(0, Double.NEGATIVE_INFINITY);

    static Tails fromLower(double logLower) {
        return fromUpper(logLower).mirrored();
    }

    static Tails fromUpper(double logUpper) {
        double bounded = Math.min(logUpper, 0);
        return new Tails(Math.log(-Math.expm1(bounded)), bounded);
    }

    Tails mirrored() {
        return new Tails(/* logLower= */ logUpper, /* logUpper= */ logLower);
    }

    double upper() {
        return Math.exp(logUpper);
    }
}
