package dev.partita.app.server;

import dev.partita.io.json.JsonWriter;
import dev.partita.io.json.Shape;
import dev.partita.io.request.Refusal;
import dev.partita.io.request.Runner;
import dev.partita.io.support.Resources;
import dev.partita.problem.ErrorCode;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** The three routes. Every refusal has the error body that batch gives. */
final class Routes extends Handler.Abstract {
    /** How much of a refused body is read and discarded, so that its sender gets to see the refusal. */
    private static final long MOST_DISCARDED = 64L << 20;

    private final ServerLimits limits;
    private final ExecutorService workers;
    private final Semaphore admissions;

    private record Reply(int status, Object body) {
        static Reply refusal(int status, @Nullable Object id, ErrorCode code, String message) {
            return new Reply(status, Refusal.of(id, code.refuse(message)));
        }
    }

    Routes(ServerLimits limits, ExecutorService workers) {
        this.limits = limits;
        this.workers = workers;
        admissions = new Semaphore(limits.workers() + limits.queue());
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        String path = Request.getPathInContext(request);
        String method = path.equals("/v1/analyses") ? "POST" : "GET";
        long deadline = System.nanoTime() + limits.timeout().toNanos();
        InputStream body = Content.Source.asInputStream(request);
        Reply reply;
        if (!List.of("/v1/analyses", "/health", "/openapi.json").contains(path)) {
            reply = Reply.refusal(
                    404,
                    null,
                    ErrorCode.BAD_REQUEST,
                    "The routes are POST /v1/analyses, GET /health and GET /openapi.json.");
        } else if (!request.getMethod().replace("HEAD", "GET").equals(method)) {
            response.getHeaders().put("Allow", method);
            reply = Reply.refusal(405, null, ErrorCode.BAD_REQUEST, "Use " + method + " on " + path + ".");
        } else if (method.equals("GET")) {
            reply = new Reply(
                    200,
                    path.equals("/health")
                            ? Shape.object("status", "ok", "version", Resources.version())
                            : OpenApi.document());
        } else {
            reply = admit(request, body, deadline);
        }
        boolean unsent =
                request.getHeaders().contains("Expect", "100-continue") && Request.getContentBytesRead(request) == 0;
        if (reply.status != 200
                && (unsent
                        || read(
                                        body,
                                        OutputStream.nullOutputStream(),
                                        MOST_DISCARDED,
                                        Math.min(deadline, System.nanoTime() + 2_000_000_000L))
                                != Arrival.WHOLE)) {
            response.getHeaders().put("Connection", "close");
        }
        send(reply, response, callback);
        return true;
    }

    /** For what Jetty refuses before any route is reached. */
    static boolean answerProtocolError(Request request, Response response, Callback callback) throws IOException {
        int status = response.getStatus();
        ErrorCode code =
                status == 503 ? ErrorCode.LIMIT_EXCEEDED : status == 500 ? ErrorCode.INTERNAL : ErrorCode.BAD_REQUEST;
        send(
                Reply.refusal(
                        status,
                        null,
                        code,
                        status == 503
                                ? "The server is stopping. Try again later."
                                : "The HTTP request could not be served. Check its method, headers and length."),
                response,
                callback);
        return true;
    }

    private static void send(Reply reply, Response response, Callback callback) throws IOException {
        response.setStatus(reply.status);
        response.getHeaders().put("Content-Type", "application/json").put("X-Content-Type-Options", "nosniff");
        if (reply.status == 503) {
            response.getHeaders().put("Retry-After", "1");
        }
        try (Writer writer = new OutputStreamWriter(
                new BufferedOutputStream(Content.Sink.asOutputStream(response), 1 << 16), StandardCharsets.UTF_8)) {
            JsonWriter.write(reply.body, writer, false);
        }
        callback.succeeded();
    }

    private Reply admit(Request request, InputStream body, long deadline) {
        if (request.getLength() > limits.bodyBytes()) {
            return tooLarge();
        }
        if (!admissions.tryAcquire()) {
            return Reply.refusal(
                    503, null, ErrorCode.LIMIT_EXCEEDED, "The server has all the work it can take. Try again shortly.");
        }
        try {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            return switch (read(body, json, limits.bodyBytes(), deadline)) {
                case WHOLE -> compute(json.toByteArray(), deadline);
                case TOO_LARGE -> tooLarge();
                case BROKEN_OFF ->
                    Reply.refusal(
                            400,
                            null,
                            ErrorCode.BAD_REQUEST,
                            "The body did not arrive whole and in time. Send it again.");
            };
        } finally {
            admissions.release();
        }
    }

    private Reply tooLarge() {
        return Reply.refusal(
                413,
                null,
                ErrorCode.LIMIT_EXCEEDED,
                "The limit is " + limits.bodyBytes()
                        + " bytes in a request. Send cell summaries, or raise --max-body.");
    }

    private enum Arrival {
        WHOLE,
        TOO_LARGE,
        BROKEN_OFF
    }

    private static Arrival read(InputStream body, OutputStream target, long most, long deadline) {
        byte[] buffer = new byte[1 << 14];
        long total = 0;
        try {
            for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
                total += count;
                if (total > most || System.nanoTime() - deadline > 0) {
                    return total > most ? Arrival.TOO_LARGE : Arrival.BROKEN_OFF;
                }
                target.write(buffer, 0, count);
            }
            return Arrival.WHOLE;
        } catch (IOException | RuntimeException brokenOff) {
            return Arrival.BROKEN_OFF;
        }
    }

    /** A late computation is interrupted, and its worker takes no other until it has really stopped. */
    private Reply compute(byte[] json, long deadline) {
        AtomicReference<Optional<Object>> id = new AtomicReference<>(Optional.empty());
        Future<Record> outcome = workers.submit(() -> Runner.answer(json, request -> {
            id.set(request.id());
            if (request.data().has("path")) {
                throw ErrorCode.BAD_REQUEST.refuse("The server reads no files. Send the data as 'columns'.");
            }
            return Runner.run(request);
        }));
        try {
            Record answer = outcome.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            String code = answer instanceof Refusal refusal ? refusal.error().code() : "";
            return new Reply(
                    switch (code) {
                        case "" -> 200;
                        case "bad_request" -> 400;
                        case "internal" -> 500;
                        default -> 422;
                    },
                    answer);
        } catch (ExecutionException failure) {
            return new Reply(500, Refusal.of(null, Refusal.explain(failure)));
        } catch (TimeoutException | InterruptedException late) {
            outcome.cancel(true);
            return Reply.refusal(
                    503,
                    Objects.requireNonNull(id.get()).orElse(null),
                    ErrorCode.LIMIT_EXCEEDED,
                    "The request was stopped at the limit of "
                            + limits.timeout().toMillis() / 1000.0 + " seconds. Ask for less, or raise --timeout.");
        }
    }
}
