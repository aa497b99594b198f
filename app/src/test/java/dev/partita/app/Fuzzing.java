package dev.partita.app;

import java.nio.charset.StandardCharsets;

/** Targets for Jazzer. Any input may be refused; none may end in a fault, a hang or an unprintable answer. */
public final class Fuzzing {
    private Fuzzing() {}

    private static void check(Run run) {
        if (run.status() == 1
                || run.err().startsWith("error (limit_exceeded): The request needs more")
                || run.out().chars().anyMatch(next -> next != '\n' && Character.isISOControl(next))) {
            throw new AssertionError(run.err());
        }
    }

    public static final class Formula {
        private static final byte[] ROWS = Run.file("slopes.csv");

        private Formula() {}

        public static void fuzzerTestOneInput(byte[] input) {
            check(Run.withInput(
                    ROWS,
                    "anova",
                    "--covariate",
                    "x,w",
                    "--coefficients",
                    "--",
                    "-",
                    new String(input, StandardCharsets.UTF_8)));
        }
    }

    public static final class Text {
        private Text() {}

        public static void fuzzerTestOneInput(byte[] input) {
            check(Run.withInput(input, "anova", "-", "y ~ ."));
        }
    }

    public static final class Spss {
        private Spss() {}

        public static void fuzzerTestOneInput(byte[] input) {
            check(Run.withInput(input, "anova", "-", "y ~ ."));
            check(Run.withInput(input, "anova", "-", "w ~ ."));
        }
    }
}
