package dev.partita.app.cli;

import dev.partita.io.json.Field;
import dev.partita.io.json.JsonWriter;
import dev.partita.io.json.Shape;
import dev.partita.io.request.Schemas;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import java.io.IOException;
import java.util.Map;

/** {@code partita schema}. */
final class SchemaCommand implements Command {
    @Override
    public Usage usage() {
        Usage usage = new Usage("Print the JSON Schema of the request or of the answer.", "partita schema request");
        usage.positionals.add(
                Field.optional("request|answer", Shape.Scalar.TEXT, "Which to print; default both, under those keys."));
        return usage;
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        Map<String, Object> both = Shape.object("request", Schemas.request(), "answer", Schemas.answer());
        String which = arguments.positional(0);
        if (!which.isEmpty() && !both.containsKey(which)) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "The schemas are 'request' and 'answer', not " + Words.quote(which) + ".");
        }
        JsonWriter.write(both.getOrDefault(which, both), console.out(), true);
    }
}
