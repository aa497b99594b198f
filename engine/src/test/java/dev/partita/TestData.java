package dev.partita;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import dev.partita.problem.Warning;
import dev.partita.result.AnovaTable;
import dev.partita.result.TermTest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** The data sets of src-test-data, and the values that its regenerate.R got from R. */
final class TestData {
    private static final Path FOLDER = Path.of("..", "src-test-data");

    private TestData() {}

    static List<String[]> lines(String file, String separator) {
        try {
            return Files.readAllLines(FOLDER.resolve(file)).stream()
                    .map(line -> line.replace("\"", "").split(separator, -1))
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static DataTable.Builder columns(String name) {
        List<String[]> lines = lines(name + ".csv", ",");
        DataTable.Builder table = DataTable.builder();
        IntStream.range(0, lines.get(0).length)
                .forEach(column -> table.labels(
                        lines.get(0)[column],
                        lines.stream().skip(1).map(line -> line[column]).toArray(String[]::new)));
        return table;
    }

    static DataTable table(String name) {
        return columns(name).build();
    }

    static LinearModel fit(String name, String formula) {
        return LinearModel.of(formula).fit(table(name));
    }

    static double[] fromR(String name) {
        String[] line = lines("expected.txt", " ").stream()
                .filter(words -> words[0].equals(name))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(line).skip(1).mapToDouble(Double::parseDouble).toArray();
    }

    /** The first field of every row, then the second, as R unrolls a table. */
    @SafeVarargs
    static <T> double[] fields(List<T> rows, ToDoubleFunction<T>... fields) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (ToDoubleFunction<T> field : fields) {
            rows.forEach(row -> values.add(field.applyAsDouble(row)));
        }
        return values.build().toArray();
    }

    static double[] squares(AnovaTable table) {
        return fields(table.terms(), TermTest::ss);
    }

    static void assertClose(double[] expected, double... actual) {
        assertClose(1e-9, expected, actual);
    }

    static void assertClose(double relative, double[] expected, double... actual) {
        assertEquals(expected.length, actual.length);
        for (int i = 0; i < expected.length; i++) {
            double tolerance =
                    Double.isNaN(expected[i]) ? 0 : relative * Math.abs(expected[i]) + (expected[i] == 0 ? 1e-12 : 0);
            assertEquals(expected[i], actual[i], tolerance, "value " + i + " of " + Arrays.toString(actual));
        }
    }

    static void assertRefused(ErrorCode code, String mention, Executable work) {
        PartitaException refusal = assertThrows(PartitaException.class, work);
        assertEquals(code, refusal.code(), refusal.getMessage());
        assertTrue(refusal.getMessage().contains(mention), refusal.getMessage());
    }

    static List<String> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).toList();
    }
}
