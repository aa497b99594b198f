package dev.partita.distributions;

/** The regularised incomplete gamma function: its series below the mean, Legendre's continued fraction above. */
final class IncompleteGamma {
    private IncompleteGamma() {}

    static Tails tails(double a, double x) {
        if (x <= 0) {
            return Tails.ALL_ABOVE;
        }
        if (x / a == Double.POSITIVE_INFINITY) {
            return Tails.ALL_BELOW;
        }
        double kernel = Stirling.logGammaKernel(a, x);
        return x < a + 1
                ? Tails.fromLower(kernel + Math.log(series(a, x)))
                : Tails.fromUpper(kernel - Math.log(fraction(a, x)));
    }

    private static double series(double a, double x) {
        double term = 1 / a;
        double sum = term;
        for (double n = 1; term > 1e-18 * sum; n++) {
            term *= x / (a + n);
            sum += term;
        }
        return sum;
    }

    private static double fraction(double a, double x) {
        Lentz fraction = new Lentz(x - a + 1);
        double n = 1;
        while (fraction.extend(n * (a - n), x - a + 2 * n + 1)) {
            n++;
        }
        return fraction.value();
    }
}
