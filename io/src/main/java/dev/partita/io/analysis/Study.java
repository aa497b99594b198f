package dev.partita.io.analysis;

import dev.partita.LinearModel;
import java.util.Optional;

/** What the analyses of one request work on. */
public record Study(Optional<LinearModel> model, double alpha) {
    LinearModel fit() {
        return model.orElseThrow();
    }
}
