package dev.partita.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.networknt.schema.InputFormat;
import dev.partita.app.server.AnalysisServer;
import dev.partita.app.server.ServerLimits;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each test starts its own server on loopback, and sends it a bounded number of requests. */
class ServerTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static AnalysisServer start(int bodyBytes, Duration timeout, int workers, int queue) {
        return new AnalysisServer("127.0.0.1", 0, new ServerLimits(bodyBytes, timeout, workers, queue));
    }

    private static HttpRequest.Builder to(AnalysisServer server, String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
                .timeout(Duration.ofSeconds(90));
    }

    private static CompletableFuture<HttpResponse<String>> send(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static CompletableFuture<HttpResponse<String>> post(AnalysisServer server, String body) {
        return send(to(server, "/v1/analyses").POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    /** Two groups whose means are {@code gap} apart, so that their sum of squares is its square. */
    private static String good(int gap) {
        return "{\"id\": " + gap
                + ", \"formula\": \"y ~ g\", \"data\": {\"columns\": {\"g\": [1, 1, 2, 2], \"y\": [0, 1, " + gap + ", "
                + (gap + 1) + "]}}}";
    }

    /** Two crossed factors with this many levels each, whose QR is long. */
    private static String slow(int levels) {
        Random random = new Random(1);
        return "{\"id\": \"slow\", \"formula\": \"y ~ a + b\", \"factors\": [\"a\", \"b\"], \"data\": {\"columns\": {"
                + Stream.of("a", "b", "y")
                        .map(name -> "\"" + name + "\": "
                                + Arrays.toString(
                                        random.ints(4L * levels, 0, levels).toArray()))
                        .collect(Collectors.joining(", "))
                + "}}}";
    }

    private static boolean aWorkerIsFitting() {
        return Thread.getAllStackTraces().entrySet().stream()
                .anyMatch(thread -> thread.getKey().getName().equals("partita-worker")
                        && Arrays.toString(thread.getValue()).contains("Runner.run"));
    }

    private static void awaitFitting() throws InterruptedException {
        for (int attempt = 0; attempt < 2000 && !aWorkerIsFitting(); attempt++) {
            Thread.sleep(5);
        }
    }

    @Test
    void routesAnswerAndRefuseInJson() {
        try (AnalysisServer server = start(10_000, Duration.ofSeconds(30), 1, 1)) {
            assertEquals(
                    "ok",
                    Run.JSON
                            .readTree(send(to(server, "/health")).join().body())
                            .get("status")
                            .asString());
            assertTrue(Run.JSON
                    .readTree(send(to(server, "/openapi.json")).join().body())
                    .at("/components/schemas/Request/properties")
                    .has("formula"));
            assertEquals(Run.batch(good(3)).out(), post(server, good(3)).join().body());
            assertRefused(404, "bad_request", send(to(server, "/other")).join());
            assertRefused(405, "bad_request", send(to(server, "/v1/analyses")).join());
            assertRefused(
                    400,
                    "bad_request",
                    post(server, "{\"formula\": \"y ~ a\", \"data\": {\"path\": \"" + Run.DATA + "satisfaction.csv\"}}")
                            .join());
            assertRefused(
                    413,
                    "limit_exceeded",
                    send(to(server, "/v1/analyses")
                                    .POST(HttpRequest.BodyPublishers.ofInputStream(
                                            () -> new ByteArrayInputStream(new byte[50_000]))))
                            .join());
        }
    }

    private static void assertRefused(int status, String code, HttpResponse<String> response) {
        assertEquals(status, response.statusCode(), response.body());
        assertEquals(List.of(), ContractTest.ANSWER.validate(response.body(), InputFormat.JSON));
        Run.assertRefused(Run.JSON.readTree(response.body()), code);
    }

    @Test
    void goodRequestsAreRightWhileBadOnesArriveBesideThem() {
        try (AnalysisServer server = start(10_000, Duration.ofSeconds(60), 2, 32)) {
            for (int wave = 0; wave < 25; wave++) {
                int first = 1 + 24 * wave;
                List<CompletableFuture<HttpResponse<String>>> responses = IntStream.range(0, 24)
                        .mapToObj(i -> post(
                                server,
                                switch (i % 6) {
                                    case 0 -> "{not json";
                                    case 1 -> " ".repeat(500_000) + good(1);
                                    case 2 -> good(1).replace("y ~ g", "y ~ h");
                                    default -> good(first + i);
                                }))
                        .toList();
                for (int i = 0; i < 24; i++) {
                    HttpResponse<String> response = responses.get(i).join();
                    assertEquals(List.of(400, 413, 422, 200, 200, 200).get(i % 6), response.statusCode());
                    if (i % 6 > 2) {
                        assertEquals(
                                Math.pow(first + i, 2),
                                Run.JSON
                                        .readTree(response.body())
                                        .at("/results/0/terms/0/ss")
                                        .asDouble(),
                                1e-6);
                    }
                }
            }
        }
    }

    /** There is one worker, so the last request can be answered only if the slow fit has really stopped. */
    @Test
    void aFullServerSaysSoAndATimedOutFitStops() throws InterruptedException {
        try (AnalysisServer server = start(1 << 20, Duration.ofSeconds(2), 1, 0)) {
            CompletableFuture<HttpResponse<String>> slow = post(server, slow(3500));
            awaitFitting();
            assertRefused(503, "limit_exceeded", post(server, good(1)).join());
            assertEquals(200, send(to(server, "/health")).join().statusCode());
            assertRefused(503, "limit_exceeded", slow.join());
            assertTrue(slow.join().body().contains("\"id\":\"slow\""));
            assertEquals(200, post(server, good(1)).join().statusCode());
            assertFalse(aWorkerIsFitting());
        }
    }

    @Test
    void closingLetsARequestUnderWayFinish() throws InterruptedException {
        CompletableFuture<HttpResponse<String>> underWay;
        try (AnalysisServer server = start(1 << 20, Duration.ofSeconds(80), 1, 0)) {
            underWay = post(server, slow(900));
            awaitFitting();
        }
        assertEquals(200, underWay.join().statusCode());
    }
}
