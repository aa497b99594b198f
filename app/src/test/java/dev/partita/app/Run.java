package dev.partita.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.partita.app.cli.Console;
import dev.partita.app.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
    static final String DATA = "../src-test-data/";
    static final JsonMapper JSON = new JsonMapper();

    static Run of(String... words) {
        return withInput(new byte[0], words);
    }

    static Run withInput(byte[] input, String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(words, Console.of(new ByteArrayInputStream(input), out, err, false));
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The JSON answer for data on standard input. */
    static JsonNode answer(byte[] data, String formula, String... flags) {
        return withInput(
                        data,
                        Stream.concat(Stream.of("anova", "-", formula, "--format", "json"), Stream.of(flags))
                                .toArray(String[]::new))
                .json();
    }

    static JsonNode answer(String data, String formula, String... flags) {
        return answer(data.getBytes(StandardCharsets.UTF_8), formula, flags);
    }

    static Run batch(String requests) {
        return withInput(requests.getBytes(StandardCharsets.UTF_8), "batch");
    }

    static byte[] file(String name) {
        try {
            return Files.readAllBytes(Path.of(DATA + name));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    JsonNode json() {
        return JSON.readTree(out);
    }

    static void assertRefused(JsonNode answer, String code, String... mentions) {
        assertEquals(code, answer.at("/error/code").asString(""), answer.toString());
        for (String mention : mentions) {
            assertTrue(answer.at("/error/message").asString().contains(mention), answer.toString());
        }
    }

    static List<String> levels(JsonNode answer, int predictor) {
        assertFalse(answer.has("error"), answer.toString());
        return answer.at("/predictors/" + predictor + "/levels").findValuesAsString("level");
    }
}
