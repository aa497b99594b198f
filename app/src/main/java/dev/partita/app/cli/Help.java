package dev.partita.app.cli;

import dev.partita.io.json.Field;
import dev.partita.io.json.Shape;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Help texts, shell completion and suggestions, by picocli. */
final class Help {
    private Help() {}

    static String of(String command, Usage usage) {
        return commandLine("partita " + command, usage).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    static String overview() {
        return root().getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    static String completion() {
        return AutoComplete.bash("partita", root());
    }

    static String suggestion(Usage usage, String unknown) {
        List<String> near = new CommandLine.UnmatchedArgumentException(commandLine("partita", usage), List.of(unknown))
                .getSuggestions();
        return near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?";
    }

    private static CommandLine root() {
        Usage usage = new Usage(
                "The general linear model: ANOVA tables, contrasts and comparisons.",
                "partita anova data.csv \"y ~ a*b\"",
                "partita anova --help",
                "partita power --levels group=4 --effect-size 0.25 --power 0.8");
        usage.flag(Shape.Scalar.BOOLEAN, "Show the version.", "-V", "--version");
        CommandLine root = commandLine("partita", usage);
        Command.NAMES.forEach(name ->
                root.addSubcommand(name, commandLine(name, Command.named(name).usage())));
        return root;
    }

    private static CommandLine commandLine(String name, Usage usage) {
        CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(110)
                .longOptionsMaxWidth(30)
                .description(usage.description)
                .footerHeading(usage.examples.isEmpty() ? "" : "%nExamples:%n")
                .footer(usage.examples.stream().map(example -> "  " + example).toArray(String[]::new));
        for (int i = 0; i < usage.positionals.size(); i++) {
            Field field = usage.positionals.get(i);
            spec.addPositional(PositionalParamSpec.builder()
                    .index(String.valueOf(i))
                    .arity(field.required() ? "1" : "0..1")
                    .required(field.required())
                    .paramLabel(field.key())
                    .description(field.help())
                    .type(field.key().equals("FILE") ? File.class : String.class)
                    .build());
        }
        Map<String, ArgGroupSpec.Builder> sections = new LinkedHashMap<>();
        for (Usage.Flag flag : usage.flags) {
            OptionSpec.Builder option =
                    OptionSpec.builder(flag.names().toArray(new String[0])).description(flag.help());
            if (flag.takesValue()) {
                option.type(flag.name().equals("--output") ? File.class : String.class)
                        .paramLabel(Flags.label(flag.shape()));
            }
            if (flag.shape() instanceof Shape.Choice choice) {
                option.completionCandidates(choice.labels())
                        .description(flag.help() + " One of: " + String.join(" ", choice.labels()));
            }
            if (flag.section().isEmpty()) {
                spec.addOption(option.build());
            } else {
                sections.computeIfAbsent(
                                flag.section(),
                                heading -> ArgGroupSpec.builder()
                                        .heading("%n" + heading + ":%n")
                                        .exclusive(false)
                                        .validate(false))
                        .addArg(option.build());
            }
        }
        sections.values().forEach(section -> spec.addArgGroup(section.build()));
        return new CommandLine(spec.addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build()))
                .setSeparator(" ");
    }
}
