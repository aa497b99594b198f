package dev.partita.app.cli;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** On a terminal, once a run has taken over a second: the rows read so far, and then the time spent on the fit. It is wiped when done. */
final class Progress implements LongConsumer, AutoCloseable {
    private static final long SECOND = 1_000_000_000;

    private final Console console;
    private final LongSupplier clock;
    private final long started;
    private final @Nullable Timer timer;
    private long rows;
    private long lastRead;
    private int shown;
    private boolean closed;

    /** The clock gives nanoseconds. */
    Progress(Console console, LongSupplier clock, boolean ticking) {
        this.console = console;
        this.clock = clock;
        started = clock.getAsLong();
        lastRead = started;
        timer = ticking && console.interactive() ? new Timer("partita-progress", true) : null;
        if (timer != null) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            show();
                        }
                    },
                    1000,
                    200);
        }
    }

    @Override
    public synchronized void accept(long read) {
        rows = read;
        lastRead = clock.getAsLong();
    }

    synchronized void show() {
        long now = clock.getAsLong();
        if (console.interactive() && !closed && now - started >= SECOND) {
            String line = String.format(Locale.ROOT, "Read %,d rows", rows)
                    + (now - lastRead < SECOND / 2 || rows == 0
                            ? ""
                            : "; working for " + (now - started) / SECOND + " s");
            console.err().print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
            console.err().flush();
            shown = line.length();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (timer != null) {
            timer.cancel();
        }
        if (shown > 0) {
            console.err().print("\r" + " ".repeat(shown) + "\r");
            console.err().flush();
        }
    }
}
