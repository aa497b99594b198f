package dev.partita.app.cli;

import dev.partita.io.json.Field;
import dev.partita.io.json.JsonWriter;
import dev.partita.io.json.Options;
import dev.partita.io.json.Shape;
import dev.partita.io.request.Attempt;
import dev.partita.io.request.Refusal;
import dev.partita.io.request.Runner;
import dev.partita.problem.ErrorCode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/** {@code partita batch}: a request a line in, an answer a line out. */
final class BatchCommand implements Command {
    private static final List<Field> FIELDS =
            List.of(Field.optional("timeout", Shape.Scalar.NUMBER, "Seconds for a request; default no limit."));

    private final byte[] buffer = new byte[1 << 16];
    /** Parsed JSON takes many times the room of its text. */
    private final long longestLine = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16);

    private int start;
    private int end;

    @Override
    public Usage usage() {
        return new Usage(
                        "Answer JSON requests, one to a line, from standard input. A bad line gets an error answer.",
                        "echo '{\"data\": {\"path\": \"data.csv\"}, \"formula\": \"y ~ a*b\"}' | partita batch")
                .flags(FIELDS);
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        Options options = new Options(Flags.read(arguments, FIELDS));
        if (!(options.number("timeout", 1) > 0)) {
            throw ErrorCode.BAD_REQUEST.refuse("--timeout must be a positive number of seconds.");
        }
        Duration timeout = Duration.ofNanos((long) (1e9 * Math.min(1e6, options.number("timeout", 0))));
        while (start < end || fill(console.in())) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            boolean whole = readLine(console.in(), line);
            byte[] json = line.toByteArray();
            if (!whole || IntStream.range(0, json.length).anyMatch(i -> json[i] > ' ' || json[i] < 0)) {
                Attempt attempt = new Attempt(json);
                Record answer = !whole
                        ? attempt.refusal("The limit in this heap is " + longestLine
                                + " bytes in a request. Put the data in a file, and give its path.")
                        : options.has("timeout") ? answerWithin(attempt, timeout) : attempt.answer(Runner::run);
                JsonWriter.write(answer, console.out(), false);
                console.out().flush();
            }
        }
    }

    /** The late request is interrupted, and the next line need not wait for it to notice. */
    private static Record answerWithin(Attempt attempt, Duration timeout) {
        FutureTask<Record> outcome = new FutureTask<>(() -> attempt.answer(Runner::run));
        Thread worker = new Thread(outcome, "partita-worker");
        worker.setDaemon(true);
        worker.start();
        try {
            return outcome.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException failure) {
            return Refusal.of(null, Refusal.explain(failure));
        } catch (TimeoutException | InterruptedException late) {
            outcome.cancel(true);
            return attempt.late(timeout);
        }
    }

    private boolean fill(InputStream in) throws IOException {
        start = 0;
        end = Math.max(0, in.read(buffer));
        return end > 0;
    }

    /** Reads past the next line feed, and tells whether all of the line was kept. */
    private boolean readLine(InputStream in, ByteArrayOutputStream line) throws IOException {
        long length = 0;
        boolean ended = false;
        while (!ended && (start < end || fill(in))) {
            int stop = start;
            while (stop < end && buffer[stop] != '\n') {
                stop++;
            }
            length += stop - start;
            line.write(buffer, start, length <= longestLine ? stop - start : 0);
            ended = stop < end;
            start = ended ? stop + 1 : stop;
        }
        return length <= longestLine;
    }
}
