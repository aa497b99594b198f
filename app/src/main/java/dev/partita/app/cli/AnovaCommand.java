package dev.partita.app.cli;

import dev.partita.app.json.Field;
import dev.partita.app.json.Shape;
import dev.partita.app.report.Format;
import dev.partita.app.request.Request;
import dev.partita.app.request.Runner;
import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code partita anova FILE FORMULA}. */
final class AnovaCommand implements Command {
    private static final Set<String> WITHOUT_FLAG = Set.of("id", "data", "formula", "analyses", "path", "columns");

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage()
                .description("Fit a linear model to a data file, and print its ANOVA table and any other analyses.")
                .footer(
                        "",
                        "Examples:",
                        "  partita anova data.csv \"y ~ a*b\" --type 2 --check",
                        "  partita anova data.xlsx \"y ~ group + age\" --covariate age --means group --posthoc group",
                        "  partita anova data.csv \"y ~ blend + method\" --contrast \"method: A - (B + C)/2\"",
                        "  partita anova data.sav \"y ~ school/class\" --random class --format spss",
                        "  partita anova data.csv \"y ~ group*time\" --within time --subject id",
                        "  partita anova data.csv \"y ~ a*b\" --format html --output report.html",
                        "",
                        "In a list, put a name that has a comma in `backquotes`.");
        spec.addPositional(PositionalParamSpec.builder()
                .index("0")
                .required(true)
                .paramLabel("FILE")
                .type(File.class)
                .description("Delimited text, .xlsx, .sav or .zsav, gzipped or not; - for standard input.")
                .build());
        spec.addPositional(PositionalParamSpec.builder()
                .index("1")
                .required(true)
                .paramLabel("FORMULA")
                .type(String.class)
                .description("An R-style formula, such as \"y ~ a*b + log(x)\".")
                .build());
        Output.declare(spec);
        declare(spec, Request.SHAPE, "");
        AnalysisFlags.declare(spec);
        declare(spec, Request.DATA, "");
    }

    private static void declare(CommandSpec spec, Shape.Fields object, String prefix) {
        for (Field field : object.fields()) {
            String flag = Flags.name(prefix + field.key());
            if (WITHOUT_FLAG.contains(prefix + field.key())) {
                continue;
            }
            if (field.shape() instanceof Shape.Fields inner) {
                declare(spec, inner, field.key() + "-");
            } else if (field.key().equals("factors") || field.key().equals("covariates")) {
                Flags.declare(spec, field, flag.substring(0, flag.length() - 1), flag);
            } else {
                Flags.declare(spec, field, flag);
            }
        }
    }

    private static Map<String, Object> read(ParseResult arguments, Shape.Fields object, String prefix) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (Field field : object.fields()) {
            if (WITHOUT_FLAG.contains(prefix + field.key())) {
                continue;
            }
            if (field.shape() instanceof Shape.Fields inner) {
                Map<String, Object> nested = read(arguments, inner, field.key() + "-");
                if (!nested.isEmpty()) {
                    members.put(field.key(), nested);
                }
            } else {
                Flags.copy(arguments, field, Flags.name(prefix + field.key()), members);
            }
        }
        return members;
    }

    @Override
    public void run(ParseResult arguments, Console console) throws IOException {
        String path = arguments.matchedPositional(0).stringValues().get(0);
        Output output = new Output(arguments, path);
        output.deliver(console, () -> {
            Map<String, Object> data = read(arguments, Request.DATA, "");
            data.put("path", path);
            Map<String, Object> request = read(arguments, Request.SHAPE, "");
            request.put("data", data);
            request.put("formula", arguments.matchedPositionalValue(1, ""));
            request.put("analyses", AnalysisFlags.analyses(arguments));
            try (Progress progress = new Progress(console, System::nanoTime)) {
                return Runner.run(new Request(request), console.in(), output.format == Format.HTML, progress);
            }
        });
    }
}
