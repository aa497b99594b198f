package dev.partita.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when first asked for, and then kept. Thread-safe. */
public final class Lazy<T> {
    private final Supplier<T> compute;
    private @Nullable T value;

    public Lazy(Supplier<T> compute) {
        this.compute = compute;
    }

    public synchronized T get() {
        T known = value == null ? compute.get() : value;
        value = known;
        return known;
    }
}
