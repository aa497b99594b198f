package dev.partita.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void progressAppearsOnATerminalAfterASecondAndIsWiped(boolean terminal) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        AtomicLong clock = new AtomicLong();
        try (Progress progress = new Progress(
                Console.of(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal),
                clock::get,
                false)) {
            progress.accept(10);
            progress.show();
            clock.set(1_500_000_000);
            progress.accept(2000);
            progress.show();
            clock.set(3_100_000_000L);
            progress.show();
        }
        assertEquals(
                terminal ? "\rRead 2,000 rows\rRead 2,000 rows; working for 3 s\r" + " ".repeat(32) + "\r" : "",
                err.toString(StandardCharsets.UTF_8));
    }
}
