package dev.partita.io;

import dev.partita.io.json.JsonWriter;
import dev.partita.io.request.Attempt;
import dev.partita.io.request.Runner;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * The JSON backend, in this process.
 *
 * <pre>{@code
 * String answer = Requests.answer("{\"data\": {\"path\": \"trial.csv\"}, \"formula\": \"y ~ arm\"}");
 * }</pre>
 */
public final class Requests {
    private Requests() {}

    /**
     * Returns the line that {@code partita batch} would: an answer, or an error object in place of any exception. A request's
     * {@code path} may name any file that this process can read, so check requests that come from others.
     */
    public static String answer(String request) {
        StringWriter text = new StringWriter();
        try {
            JsonWriter.write(new Attempt(request.getBytes(StandardCharsets.UTF_8)).answer(Runner::run), text, false);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString().stripTrailing();
    }
}
