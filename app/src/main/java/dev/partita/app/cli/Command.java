package dev.partita.app.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A subcommand. Its options are declared by hand, since reading annotations would double the time to start. */
interface Command {
    void declare(CommandSpec spec);

    /** A refusal is thrown. */
    void run(ParseResult arguments, Console console) throws IOException;
}
