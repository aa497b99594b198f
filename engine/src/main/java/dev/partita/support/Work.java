package dev.partita.support;

import dev.partita.problem.PartitaException;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Long computations: run on all cores with results in a fixed order, and stopped by interrupting the caller. */
public final class Work {
    private Work() {}

    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The computation was interrupted.");
        }
    }

    /** Computes pieces in parallel and hands them over in order, so neither bits nor errors depend on the threads. */
    public static <T> void inOrder(int pieces, IntFunction<T> compute, Consumer<T> accept) {
        if (pieces == 1) {
            checkInterrupt();
            accept.accept(compute.apply(0));
            return;
        }
        int wave = 8 * Runtime.getRuntime().availableProcessors();
        for (int first = 0; first < pieces; first += wave) {
            checkInterrupt();
            IntStream.range(first, Math.min(pieces, first + wave))
                    .parallel()
                    .mapToObj(piece -> attempt(compute, piece))
                    .toList()
                    .forEach(outcome -> accept.accept(outcome.get()));
        }
    }

    private static <T> Supplier<T> attempt(IntFunction<T> compute, int piece) {
        try {
            T result = compute.apply(piece);
            return () -> result;
        } catch (PartitaException refusal) {
            return () -> {
                throw refusal;
            };
        }
    }

    /** Runs parts that write to places of their own, on all cores if there are operations enough to be worth it. */
    public static void share(double operations, int parts, IntConsumer part) {
        checkInterrupt();
        if (operations < 400_000 || parts == 1) {
            for (int index = 0; index < parts; index++) {
                part.accept(index);
            }
        } else {
            IntStream.range(0, parts).parallel().forEach(part);
        }
    }
}
