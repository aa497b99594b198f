package dev.partita.app.cli;

import dev.partita.app.Words;
import dev.partita.app.json.JsonWriter;
import dev.partita.app.json.Shape;
import dev.partita.app.request.Schemas;
import dev.partita.problem.ErrorCode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code partita schema}. */
final class SchemaCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().description("Print the JSON Schema of the request or of the answer.");
        spec.addPositional(PositionalParamSpec.builder()
                .index("0")
                .arity("0..1")
                .required(false)
                .paramLabel("request|answer")
                .type(String.class)
                .completionCandidates(List.of("request", "answer"))
                .description("Which to print; default both, under those keys.")
                .build());
    }

    @Override
    public void run(ParseResult arguments, Console console) throws IOException {
        Map<String, Object> both = Shape.object("request", Schemas.request(), "answer", Schemas.answer());
        String which = arguments.matchedPositionalValue(0, "");
        if (!which.isEmpty() && !both.containsKey(which)) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "The schemas are 'request' and 'answer', not " + Words.quote(which) + ".");
        }
        JsonWriter.write(both.getOrDefault(which, both), console.out(), true);
    }
}
