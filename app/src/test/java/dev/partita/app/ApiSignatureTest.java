package dev.partita.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Compares the exported API with docs/api.txt. A line that has gone breaks callers and is never accepted; new lines are
 * recorded by running with -Dapi.record.
 */
class ApiSignatureTest {
    private static final Path RECORD = Path.of("..", "docs", "api.txt");
    private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");

    @Test
    void theApiIsAsRecorded() throws Exception {
        Set<String> current = new TreeSet<>();
        Set<String> exported = new HashSet<>();
        for (String module : List.of("distributions", "engine", "io")) {
            Path sources = Path.of("..", module, "src", "main", "java");
            for (String name : EXPORT.matcher(Files.readString(sources.resolve("module-info.java")))
                    .results()
                    .map(match -> match.group(1))
                    .toList()) {
                exported.add(name);
                for (String file : sources.resolve(name.replace('.', '/'))
                        .toFile()
                        .list((folder, file) -> file.matches("[A-Z].*\\.java"))) {
                    describe(Class.forName(name + "." + file.replace(".java", "")), current);
                }
            }
        }
        Pattern.compile("\\b((?:dev|org|com)(?:\\.[a-z0-9]+)+)\\.[A-Z]")
                .matcher(String.join("\n", current))
                .results()
                .forEach(match -> assertTrue(exported.contains(match.group(1)), "The API mentions " + match.group(1)));
        List<String> recorded = Files.readAllLines(RECORD);
        // The Spark module is built apart, and checks its own lines.
        List<String> lines = Stream.concat(
                        current.stream()
                                .map(line -> line.replaceAll("\\bjava\\.(lang|util|io)\\.|\\bdev\\.partita\\.", "")),
                        recorded.stream().filter(line -> line.startsWith("spark.")))
                .toList();
        assertEquals(
                List.of(),
                recorded.stream().filter(line -> !lines.contains(line)).toList(),
                "Released API has gone");
        if (Boolean.getBoolean("api.record")) {
            Files.write(RECORD, lines);
        } else {
            assertEquals(
                    List.of(),
                    lines.stream().filter(line -> !recorded.contains(line)).toList(),
                    "New API; record it with -Dapi.record");
        }
    }

    private static void describe(Class<?> type, Set<String> lines) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return;
        }
        String owner = type.getName() + ": ";
        lines.add(owner
                + (type.isEnum() ? "enum" : type.isRecord() ? "record" : type.isInterface() ? "interface" : "class"));
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent ->
                        !List.of(Object.class, Record.class, Enum.class).contains(parent))
                .forEach(parent -> lines.add(owner + "is a " + parent.getName()));
        Map<Member, String> members = new HashMap<>();
        Arrays.stream(type.getDeclaredConstructors())
                .forEach(member ->
                        members.put(member, member.toGenericString().replace("public " + type.getName(), "new")));
        Arrays.stream(type.getDeclaredMethods()).forEach(member -> members.put(member, member.toGenericString()));
        Arrays.stream(type.getDeclaredFields()).forEach(member -> members.put(member, member.toGenericString()));
        members.forEach((member, text) -> {
            if (Modifier.isPublic(member.getModifiers())
                    && !List.of("equals", "hashCode", "toString", "values", "valueOf")
                            .contains(member.getName())) {
                lines.add(owner + text.replace("public ", "").replace(type.getName() + ".", ""));
            }
        });
        Arrays.stream(type.getDeclaredClasses()).forEach(nested -> describe(nested, lines));
    }
}
