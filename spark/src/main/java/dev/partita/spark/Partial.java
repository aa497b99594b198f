package dev.partita.spark;

import dev.partita.RowAccumulator;
import dev.partita.problem.PartitaException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.function.Supplier;

/**
 * The summary of some partitions, or the refusal that they led to, as bytes. Bytes pass through any serializer that Spark
 * is set to use; and a refusal that travels as a value is not retried as a failed task would be.
 */
final class Partial {
    private Partial() {}

    static byte[] of(Supplier<RowAccumulator> work) {
        Serializable outcome;
        try {
            outcome = work.get();
        } catch (PartitaException refusal) {
            outcome = refusal;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream stream = new ObjectOutputStream(bytes)) {
            stream.writeObject(outcome);
        } catch (IOException unexpected) {
            throw new UncheckedIOException(unexpected);
        }
        return bytes.toByteArray();
    }

    /** Throws the refusal, if that is what the bytes hold. */
    static RowAccumulator open(byte[] partial) {
        try (ObjectInputStream stream = new ObjectInputStream(new ByteArrayInputStream(partial))) {
            Object outcome = stream.readObject();
            if (outcome instanceof PartitaException refusal) {
                throw refusal;
            }
            return (RowAccumulator) outcome;
        } catch (IOException | ClassNotFoundException mismatch) {
            throw new IllegalStateException(
                    "The driver and the executors must run the same release of Partita.", mismatch);
        }
    }

    static byte[] merge(byte[] left, byte[] right) {
        return of(() -> open(left).merge(open(right)));
    }
}
