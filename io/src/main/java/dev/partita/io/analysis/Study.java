package dev.partita.io.analysis;

import dev.partita.LinearModel;
import java.util.Optional;

/**
 * What the analyses of one request work on.
 *
 * @param whole the model of the formula; absent if the request has no data
 * @param followed the model that follow-ups work on, which has lost any terms that the request pools
 */
public record Study(
        Optional<LinearModel> whole, Optional<LinearModel> followed, double alpha, boolean hasSeveralSubjectDesigns) {

    LinearModel fit() {
        return followed.orElseThrow();
    }
}
