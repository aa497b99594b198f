package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;

/** The outcome of an analysis. */
public interface Result {
    /** Returns what the reader of this result should know, beyond the warnings of the model. */
    List<Warning> warnings();
}
