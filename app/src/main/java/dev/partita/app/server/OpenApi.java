package dev.partita.app.server;

import static dev.partita.io.json.Shape.object;

import dev.partita.io.request.Answer;
import dev.partita.io.request.Refusal;
import dev.partita.io.request.Schemas;
import dev.partita.io.support.Resources;
import java.util.Map;

/** The description of the routes, with the same schemas that the command line prints. */
final class OpenApi {
    private OpenApi() {}

    static Map<String, Object> document() {
        Map<String, Object> responses = object(
                "200", body("The answer.", "Answer"),
                "400", body("The request is malformed, or names a path.", "Refusal"),
                "413", body("The body is too large.", "Refusal"),
                "422", body("The formula, the data or the design has no answer.", "Refusal"),
                "500", body("A fault in Partita.", "Refusal"),
                "503", body("The server is full or short of memory, or the request ran out of time.", "Refusal"));
        Map<String, Object> request = body("A request with inline data.", "Request");
        request.put("required", true);
        return object(
                "openapi", "3.1.0",
                "info", object("title", "Partita", "version", Resources.version()),
                "paths",
                        object(
                                "/v1/analyses",
                                        object(
                                                "post",
                                                object(
                                                        "operationId",
                                                        "analyse",
                                                        "summary",
                                                        "Fit a model and run analyses.",
                                                        "requestBody",
                                                        request,
                                                        "responses",
                                                        responses)),
                                "/health", simpleGet("health", "The server is up."),
                                "/openapi.json", simpleGet("openApi", "This document.")),
                "components",
                        object(
                                "schemas",
                                object(
                                        "Request",
                                        Schemas.request(),
                                        "Answer",
                                        Schemas.of(Answer.class),
                                        "Refusal",
                                        Schemas.of(Refusal.class))));
    }

    private static Map<String, Object> body(String description, String schema) {
        return object(
                "description",
                description,
                "content",
                object("application/json", object("schema", object("$ref", "#/components/schemas/" + schema))));
    }

    private static Map<String, Object> simpleGet(String name, String description) {
        return object(
                "get", object("operationId", name, "responses", object("200", object("description", description))));
    }
}
