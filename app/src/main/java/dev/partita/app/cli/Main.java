package dev.partita.app.cli;

import dev.partita.app.Resources;
import dev.partita.app.request.Refusal;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point. It exits with 0 on success, 2 on a refusal and 1 on a fault. */
public final class Main {
    private static final List<String> COMMANDS = List.of("anova", "power", "batch", "serve", "schema", "completion");

    private Main() {}

    public static void main(String[] arguments) {
        // The launcher knows whether standard error is a terminal; Java can only ask about the other two streams.
        boolean interactive = Boolean.getBoolean("partita.terminal");
        System.exit(run(
                arguments,
                Console.of(
                        System.in,
                        new FileOutputStream(FileDescriptor.out),
                        new FileOutputStream(FileDescriptor.err),
                        interactive)));
    }

    public static int run(String[] arguments, Console console) {
        try {
            dispatch(arguments, console);
            console.out().flush();
            return 0;
        } catch (ParameterException misuse) {
            String advice = misuse instanceof CommandLine.UnmatchedArgumentException unknown
                            && !unknown.getSuggestions().isEmpty()
                    ? " Did you mean " + String.join(" or ", unknown.getSuggestions()) + "?"
                    : "";
            console.tell(
                    "error",
                    misuse.getMessage() + "." + advice + " See partita "
                            + (COMMANDS.contains(arguments[0]) ? arguments[0] + " " : "") + "--help.");
            return 2;
        } catch (IOException failure) {
            console.tell("error", "Cannot write the output: " + failure.getMessage() + ".");
            return 2;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            PartitaException refusal = Refusal.explain(failure);
            console.tell(
                    "error (" + Refusal.of(null, refusal).error().code() + ")", String.valueOf(refusal.getMessage()));
            return refusal.code() == ErrorCode.INTERNAL ? 1 : 2;
        }
    }

    private static void dispatch(String[] arguments, Console console) throws IOException {
        if (arguments.length > 0 && COMMANDS.contains(arguments[0])) {
            Command command = command(arguments[0]);
            CommandLine line = commandLine(arguments[0], command);
            line.setCommandName("partita " + arguments[0]);
            ParseResult parsed = line.parseArgs(Arrays.copyOfRange(arguments, 1, arguments.length));
            if (parsed.isUsageHelpRequested()) {
                console.out().write(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
            } else {
                command.run(parsed, console);
            }
            return;
        }
        CommandLine root = root();
        boolean version = root.parseArgs(arguments).isVersionHelpRequested();
        console.out()
                .write(
                        version
                                ? "partita " + Resources.version() + "\n"
                                : root.getUsageMessage(CommandLine.Help.Ansi.OFF));
    }

    private static Command command(String name) {
        return switch (name) {
            case "anova" -> new AnovaCommand();
            case "power" -> new PowerCommand();
            case "batch" -> new BatchCommand();
            case "serve" -> new ServeCommand();
            case "schema" -> new SchemaCommand();
            default -> new CompletionCommand();
        };
    }

    private static CommandLine commandLine(String name, Command command) {
        CommandSpec spec = CommandSpec.create().name(name);
        command.declare(spec);
        return withHelp(spec);
    }

    private static CommandLine withHelp(CommandSpec spec) {
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(110)
                .longOptionsMaxWidth(30);
        spec.parser().expandAtFiles(false);
        spec.interpolateVariables(false);
        return new CommandLine(spec);
    }

    private static CommandLine root() {
        CommandSpec spec = CommandSpec.create().name("partita");
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        spec.usageMessage()
                .description("The general linear model: ANOVA tables, contrasts and comparisons.")
                .footer(
                        "",
                        "Examples:",
                        "  partita anova data.csv \"y ~ a*b\"",
                        "  partita anova --help",
                        "  partita power --levels group=4 --effect-size 0.25 --power 0.8");
        CommandLine root = withHelp(spec);
        COMMANDS.forEach(name -> root.addSubcommand(name, commandLine(name, command(name))));
        return root;
    }

    private static final class CompletionCommand implements Command {
        @Override
        public void declare(CommandSpec spec) {
            spec.usageMessage().description("Print a completion script for bash and zsh: source <(partita completion)");
        }

        @Override
        public void run(ParseResult arguments, Console console) throws IOException {
            console.out().write(AutoComplete.bash("partita", root()));
        }
    }
}
