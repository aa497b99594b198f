package dev.partita.io.request;

import dev.partita.io.analysis.Kind;
import dev.partita.io.analysis.Study;
import dev.partita.io.json.Options;
import dev.partita.io.json.Tagged;

/** One analysis of a request. */
public record Analysis(Kind<?> kind, Options options) {
    Tagged run(Study study) {
        return new Tagged(kind.key(), kind.run(options, study));
    }
}
