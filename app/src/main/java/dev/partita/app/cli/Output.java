package dev.partita.app.cli;

import dev.partita.io.json.Field;
import dev.partita.io.json.JsonWriter;
import dev.partita.io.json.Options;
import dev.partita.io.json.Shape;
import dev.partita.io.report.Format;
import dev.partita.io.report.OutputFile;
import dev.partita.io.request.Refusal;
import dev.partita.io.request.Runner;
import dev.partita.problem.PartitaException;
import dev.partita.problem.Warning;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where and how an answer is written. Warnings go to standard error. */
final class Output {
    private static final Field FORMAT =
            Field.optional("format", Shape.Choice.of(Format.values()), "How to write the results; default text.");
    private static final Field FILE = Field.optional(
            "output", Shape.Scalar.TEXT, "Write to this file, whole or not at all, in place of standard output.");

    final Format format;
    private final @Nullable OutputFile file;

    static void declare(Usage usage) {
        usage.flags(List.of(FORMAT)).flag(FILE.shape(), FILE.help(), "-o", "--output");
    }

    /** {@code input} is the path of the data, which must not be overwritten. */
    Output(Arguments arguments, String input) {
        Options options = new Options(Flags.read(arguments, List.of(FORMAT, FILE)));
        format = options.choice("format", Format.TEXT);
        file = options.optionalText("output").orElse("-").equals("-")
                ? null
                : new OutputFile(options.text("output"), input);
    }

    void deliver(Console console, Supplier<Runner.Outcome> work) throws IOException {
        Runner.Outcome outcome;
        try {
            outcome = work.get();
        } catch (PartitaException refusal) {
            if (format == Format.JSON && file == null) {
                JsonWriter.write(Refusal.of(null, refusal), console.out(), false);
                console.out().flush();
            }
            throw refusal;
        }
        if (file == null) {
            format.write(outcome, console.out());
            console.out().flush();
        } else {
            file.write(target -> format.write(outcome, target));
        }
        // A terminal that shows the report has shown its warnings.
        boolean shown =
                file == null && format != Format.JSON && console.interactive() && Boolean.getBoolean("partita.screen");
        for (Warning warning : shown ? List.<Warning>of() : outcome.answer().warnings()) {
            console.tell("warning (" + warning.code() + ")", warning.message());
        }
    }
}
