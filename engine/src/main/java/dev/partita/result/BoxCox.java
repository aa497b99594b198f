package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/** The power of the response that best suits the model, with its likelihood interval. 1 is no change, and 0 the logarithm. */
public record BoxCox(double lambda, double lower, double upper, List<Warning> warnings) implements Result {
    /** Takes copies of the collections. */
    public BoxCox {
        warnings = List.copyOf(warnings);
    }
}
