package dev.partita.app.cli;

import dev.partita.io.json.JsonReader;
import dev.partita.io.json.JsonWriter;
import dev.partita.io.request.Refusal;
import dev.partita.io.request.Runner;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code partita batch}: a request a line in, an answer a line out. */
final class BatchCommand implements Command {
    private final byte[] buffer = new byte[1 << 16];
    /** Parsed JSON takes many times the room of its text. */
    private final long longestLine = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16);

    private int start;
    private int end;

    @Override
    public Usage usage() {
        return new Usage(
                "Answer JSON requests, one to a line, from standard input. A bad line gets an error answer.",
                "echo '{\"data\": {\"path\": \"data.csv\"}, \"formula\": \"y ~ a*b\"}' | partita batch");
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        while (start < end || fill(console.in())) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            boolean whole = readLine(console.in(), line);
            byte[] json = line.toByteArray();
            if (!whole || IntStream.range(0, json.length).anyMatch(i -> json[i] > ' ' || json[i] < 0)) {
                JsonWriter.write(whole ? Runner.answer(json, Runner::run) : tooLong(json), console.out(), false);
                console.out().flush();
            }
        }
    }

    /** The start of the line is enough to find its id. */
    private Refusal tooLong(byte[] json) {
        Map<String, @Nullable Object> members = new HashMap<>();
        try {
            JsonReader.readObject(Arrays.copyOf(json, Math.min(json.length, buffer.length)), members);
        } catch (PartitaException cutShort) {
            // The members before the cut have been read.
        }
        return Refusal.of(
                members.get("id"),
                ErrorCode.LIMIT_EXCEEDED.refuse("The limit in this heap is " + longestLine
                        + " bytes in a request. Put the data in a file, and give its path."));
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
