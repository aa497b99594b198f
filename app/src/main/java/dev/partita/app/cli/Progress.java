package dev.partita.app.cli;

import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A count of the rows read, on a terminal, once reading has taken over a second. It is wiped when done. */
final class Progress implements LongConsumer, AutoCloseable {
    private final Console console;
    private final LongSupplier clock;
    private long due;
    private int shown;

    /** The clock gives nanoseconds. */
    Progress(Console console, LongSupplier clock) {
        this.console = console;
        this.clock = clock;
        due = clock.getAsLong() + 1_000_000_000;
    }

    @Override
    public void accept(long rows) {
        if (console.interactive() && clock.getAsLong() - due >= 0) {
            String line = String.format(Locale.ROOT, "Read %,d rows", rows);
            console.err().print("\r" + line);
            console.err().flush();
            shown = line.length();
            due = clock.getAsLong() + 200_000_000;
        }
    }

    @Override
    public void close() {
        if (shown > 0) {
            console.err().print("\r" + " ".repeat(shown) + "\r");
            console.err().flush();
        }
    }
}
