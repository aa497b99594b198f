package dev.partita.distributions;

/** A continued fraction b0 + a1/(b1 + a2/(b2 + ...)), evaluated forwards by Lentz's method. */
final class Lentz {
    private double value;
    private double numerators;
    private double denominators;

    Lentz(double first) {
        value = awayFromZero(first);
        numerators = value;
    }

    /** Adds a level, and tells whether it still changed the value. */
    boolean extend(double numerator, double denominator) {
        denominators = 1 / awayFromZero(denominator + numerator * denominators);
        numerators = awayFromZero(denominator + numerator / numerators);
        double change = numerators * denominators;
        value *= change;
        return Math.abs(change - 1) > 5e-16;
    }

    double value() {
        return value;
    }

    private static double awayFromZero(double x) {
        return x == 0 ? 1e-150 : x;
    }
}
