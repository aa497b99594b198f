package dev.partita.io.report;

import dev.partita.problem.ErrorCode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.SplittableRandom;

/** A file that is written whole or not at all, and never over the input. */
public final class OutputFile {
    private final Path path;

    public interface Content {
        void writeTo(Writer target) throws IOException;
    }

    /** Checks the place before any work is done. An input may be "-" for standard input. */
    public OutputFile(String name, String... inputs) {
        try {
            Path given = Path.of(name).toAbsolutePath();
            path = Files.isRegularFile(given) ? given.toRealPath() : given;
            for (String input : inputs) {
                Path source = Path.of(input.equals("-") ? "/dev/stdin" : input);
                if (Files.isRegularFile(path) && Files.exists(source) && Files.isSameFile(path, source)) {
                    throw ErrorCode.BAD_REQUEST.refuse(
                            "The output " + name + " is the input file. Choose another name.");
                }
            }
        } catch (IOException | InvalidPathException unusable) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "Cannot write " + name + ": " + unusable.getMessage() + ". Choose another name.");
        }
        if (Files.isDirectory(path) || !Files.isDirectory(path.resolveSibling("."))) {
            throw ErrorCode.BAD_REQUEST.refuse("Cannot write " + name + ": it must be a file in a folder that exists.");
        }
    }

    public void write(Content content) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            // A device or a pipe must not be replaced by a file.
            write(path, content, StandardOpenOption.WRITE);
            return;
        }
        Path partial = path.resolveSibling(".partita-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp");
        partial.toFile().deleteOnExit();
        try {
            write(partial, content, StandardOpenOption.CREATE_NEW);
            if (Files.exists(path) && Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(path));
            }
            Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void write(Path target, Content content, StandardOpenOption option) throws IOException {
        try (Writer writer = new BufferedWriter(
                new OutputStreamWriter(Files.newOutputStream(target, option), StandardCharsets.UTF_8))) {
            content.writeTo(writer);
        }
    }
}
