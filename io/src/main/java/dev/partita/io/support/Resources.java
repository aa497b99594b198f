package dev.partita.io.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Files that ship inside the jars. */
public final class Resources {
    private Resources() {}

    public static String version() {
        return text("/dev/partita/io/version.txt").strip();
    }

    public static String text(String path) {
        return read(Resources.class.getResourceAsStream(path), path);
    }

    /** A file in another jar. On the module path a class sees only its own module's files, so the loader is asked. */
    public static String textOfDependency(String path) {
        return read(Resources.class.getClassLoader().getResourceAsStream(path), path);
    }

    private static String read(@Nullable InputStream found, String path) {
        try (InputStream stream = Objects.requireNonNull(found, path)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
