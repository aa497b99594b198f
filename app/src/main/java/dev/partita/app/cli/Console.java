package dev.partita.app.cli;

import dev.partita.io.support.Words;
import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** The streams of a run, in UTF-8 whatever the platform. */
public record Console(InputStream in, Writer out, PrintWriter err, boolean interactive) {
    public static Console of(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
        return new Console(
                in,
                new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 14),
                new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true),
                interactive);
    }

    void tell(String prefix, String message) {
        err.print(prefix + ": " + Words.printable(message) + "\n");
        err.flush();
    }
}
