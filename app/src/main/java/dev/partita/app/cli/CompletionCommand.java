package dev.partita.app.cli;

import java.io.IOException;

/** {@code partita completion}. */
final class CompletionCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage("Print a completion script for bash and zsh.", "source <(partita completion)");
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        console.out().write(Help.completion());
    }
}
