package dev.partita.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.partita.LinearModel;
import dev.partita.io.analysis.Study;
import dev.partita.io.json.JsonReader;
import dev.partita.io.request.Analysis;
import dev.partita.io.request.Request;
import dev.partita.io.request.Runner;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class CancellationTest {
    @Test
    void everyKindOfAnalysisStopsWhenInterrupted() {
        ContractTest.everyKind().forEach(text -> {
            Map<String, Object> members = new HashMap<>();
            JsonReader.readObject(text.getBytes(StandardCharsets.UTF_8), members);
            Request request = new Request(members);
            Optional<LinearModel> model =
                    Runner.run(request, null, true, rows -> {}).model();
            Study study = new Study(model, model, 0.05, false);
            for (Analysis analysis : request.analyses()) {
                Thread.currentThread().interrupt();
                try {
                    assertThrows(
                            CancellationException.class,
                            request.hasResponses()
                                    ? () -> Runner.run(request)
                                    : () -> analysis.kind().run(analysis.options(), study),
                            analysis.kind().key());
                } finally {
                    Thread.interrupted();
                }
            }
        });
    }

    private static String powers(int count) {
        return "{\"id\": 7, \"analyses\": ["
                + String.join(
                        ",",
                        Collections.nCopies(
                                count,
                                "{\"kind\": \"power\", \"levels\": {\"g\": 3}, \"effectSize\": 1e-5, \"power\": 0.8}"))
                + "]}\n";
    }

    @Test
    void analysesAreBounded() {
        Run.assertRefused(Run.batch(powers(1001)).json(), "limit_exceeded", "1,000 analyses");
    }

    /** No machine does a thousand searches in a nanosecond, or fails to refuse a line in ten minutes. */
    @Test
    void batchGivesUpOnALateRequestAndGoesOn() {
        List<String> answers = Run.withInput(
                        powers(1000).repeat(2).getBytes(StandardCharsets.UTF_8), "batch", "--timeout", "1e-9")
                .out()
                .lines()
                .toList();
        assertEquals(2, answers.size());
        Run.assertRefused(Run.JSON.readTree(answers.get(1)), "limit_exceeded", "--timeout");
        assertEquals(7, Run.JSON.readTree(answers.get(1)).get("id").asInt());
        assertEquals(
                Run.batch(powers(1)),
                Run.withInput(powers(1).getBytes(StandardCharsets.UTF_8), "batch", "--timeout", "600"));
    }
}
