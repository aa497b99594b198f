package dev.partita.io.analysis;

import dev.partita.LinearModel;
import java.util.Optional;

/**
 * What the analyses of one request work on.
 *
 * @param whole the model of the formula; absent if the request has no data
 * @param followed the model that follow-ups work on, which has lost any terms that the request pools
 */
public record Study(Optional<LinearModel> whole, Optional<LinearModel> followed, double alpha) {
    public static Study of(Optional<LinearModel> model, double alpha) {
        return new Study(model, model, alpha);
    }

    LinearModel fit() {
        return followed.orElseThrow();
    }
}
