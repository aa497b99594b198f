package dev.partita.io.read.spss;

import dev.partita.io.read.table.ReadLimits;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The header and dictionary of a system file, read up to the start of its cases. */
final class SavDictionary {
    final List<Variable> variables = new ArrayList<>();
    final int compression;
    final double bias;
    /** Negative if the file does not say. */
    final int cases;

    final Charset encoding;
    final @Nullable Variable weight;
    double systemMissing = -Double.MAX_VALUE;
    int slots;

    private final SavInput input;
    private final Map<Integer, Variable> bySlot = new HashMap<>();
    private final Map<Integer, ByteBuffer> extensions = new HashMap<>();

    SavDictionary(SavInput input, Optional<Charset> declared) throws IOException {
        this.input = input;
        ByteBuffer header = input.buffer(176);
        int layout = header.getInt(64);
        input.order = layout == 2 || layout == 3 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        header.order(input.order);
        compression = header.getInt(72);
        cases = header.getInt(80);
        bias = header.getDouble(84);
        if (compression < 0 || compression > 2) {
            throw SavInput.damaged("its compression is unknown");
        }
        readRecords();
        weight = bySlot.get(header.getInt(76) - 1);
        try {
            encoding = declared.isPresent() ? declared.get() : storedEncoding();
            applyExtensions();
        } catch (BufferUnderflowException | IndexOutOfBoundsException | NumberFormatException cut) {
            throw SavInput.damaged("a record of its dictionary is cut short");
        }
        if (variables.isEmpty()
                || variables.stream()
                        .anyMatch(variable -> variable.slot
                                        + (variable.segments() - 1) * 32
                                        + (variable.width - (variable.segments() - 1) * 252 + 7) / 8
                                > slots)) {
            throw SavInput.damaged("its variables do not fit its cases");
        }
    }

    private void readRecords() throws IOException {
        for (int type = input.integer(); type != 999; type = input.integer()) {
            switch (type) {
                case 2 -> readVariable();
                case 3 -> readLabels();
                case 6 -> input.bytes(80L * input.integer());
                case 7 -> extensions.put(input.integer(), input.buffer((long) input.integer() * input.integer()));
                default -> throw SavInput.damaged("its dictionary has a record of the unknown type " + type);
            }
        }
        input.integer();
    }

    private void readVariable() throws IOException {
        int width = input.integer();
        boolean labelled = input.integer() == 1;
        int missing = input.integer();
        int format = input.integer();
        input.integer();
        Variable variable = new Variable(input.bytes(8), slots++, width, format);
        if (width < -1 || width > 255 || missing < -3 || missing > 3 || missing == -1) {
            throw SavInput.damaged("a variable has an impossible width or list of missing values");
        }
        if (labelled) {
            input.bytes((input.integer() + 3L) / 4 * 4);
        }
        variable.missingRange = missing < 0;
        for (int i = 0; i < Math.abs(missing); i++) {
            variable.missing.add(input.bytes(8));
        }
        // A width of -1 only continues the string before it.
        if (width >= 0) {
            variables.add(variable);
            bySlot.put(variable.slot, variable);
        }
        if (variables.size() > ReadLimits.COLUMNS.most()) {
            throw ReadLimits.COLUMNS.exceeded("Save the file with fewer variables.");
        }
    }

    private void readLabels() throws IOException {
        List<byte[]> pairs = new ArrayList<>();
        for (int count = input.integer(); count > 0; count--) {
            pairs.add(input.bytes(8));
            int length = input.bytes(1)[0] & 0xFF;
            pairs.add(Arrays.copyOf(input.bytes((length + 8) / 8 * 8 - 1), length));
        }
        if (input.integer() != 4) {
            throw SavInput.damaged("value labels name no variables");
        }
        for (int count = input.integer(); count > 0; count--) {
            Variable variable = bySlot.get(input.integer() - 1);
            if (variable != null && variable.labels.size() < 16) {
                variable.labels.add(pairs);
            }
        }
    }

    private Charset storedEncoding() {
        ByteBuffer machine = extensions.get(3);
        int page = machine == null ? 0 : machine.getInt(28);
        String name = !text(20).isEmpty()
                ? text(20).strip()
                : page == 65001
                        ? "UTF-8"
                        : page > 28590 && page < 28606
                                ? "ISO-8859-" + (page - 28590)
                                : page == 20127 || page < 437
                                        ? "windows-1252"
                                        : page < 874 ? "cp" + page : "windows-" + page;
        try {
            return ReadOptions.knownCharset(name);
        } catch (IllegalArgumentException unknown) {
            throw ErrorCode.UNREADABLE_FILE.refuse("The SPSS file declares the unknown encoding " + Words.quote(name)
                    + ". Name one with the option 'encoding'.");
        }
    }

    private String text(int subtype) {
        ByteBuffer record = extensions.get(subtype);
        return record == null
                ? ""
                : StandardCharsets.ISO_8859_1.decode(record.duplicate()).toString();
    }

    /** The pairs of a record of the form NAME=value, separated by tabs. */
    private Map<String, String> pairs(int subtype) {
        Map<String, String> pairs = new HashMap<>();
        for (String pair : text(subtype).replace("\0", "").split("\t", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0) {
                pairs.put(pair.substring(0, equals), pair.substring(equals + 1));
            }
        }
        return pairs;
    }

    private void applyExtensions() {
        ByteBuffer floats = extensions.get(4);
        systemMissing = floats == null ? systemMissing : floats.getDouble(0);
        Map<String, String> longNames = pairs(13);
        Map<String, String> longWidths = pairs(14);
        List<Variable> stored = List.copyOf(variables);
        Map<String, Variable> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        variables.clear();
        for (int i = 0; i < stored.size(); i += stored.get(i).segments()) {
            Variable variable = stored.get(i);
            String width = longWidths.get(variable.shortName);
            if (width != null && variable.width == 255) {
                variable.width = Math.max(255, Math.min(Short.MAX_VALUE, Integer.parseInt(width.strip())));
            }
            String name = longNames.getOrDefault(variable.shortName, variable.shortName);
            variable.name = name.getBytes(StandardCharsets.ISO_8859_1);
            byName.putIfAbsent(variable.shortName, variable);
            byName.put(name, variable);
            variables.add(variable);
        }
        readLongStringLabels(extensions.getOrDefault(21, ByteBuffer.allocate(0)), byName);
        readLongStringMissing(extensions.getOrDefault(22, ByteBuffer.allocate(0)), byName);
    }

    private static void readLongStringLabels(ByteBuffer record, Map<String, Variable> byName) {
        while (record.hasRemaining()) {
            Variable variable = stringVariable(record, byName);
            record.getInt();
            List<byte[]> pairs = new ArrayList<>();
            for (long count = 2L * record.getInt(); count > 0; count--) {
                pairs.add(take(record, record.getInt()));
            }
            variable.labels.add(pairs);
        }
    }

    /** Some writers give the length of the values once, and others before each. */
    private static void readLongStringMissing(ByteBuffer record, Map<String, Variable> byName) {
        while (record.hasRemaining()) {
            Variable variable = stringVariable(record, byName);
            int count = record.get();
            int length = record.getInt();
            for (int i = 0; i < count; i++) {
                if (i > 0 && record.getInt(record.position()) == length) {
                    record.getInt();
                }
                variable.missing.add(take(record, length));
            }
        }
    }

    private static Variable stringVariable(ByteBuffer record, Map<String, Variable> byName) {
        Variable variable =
                byName.get(new String(take(record, record.getInt()), StandardCharsets.ISO_8859_1).replace(" ", ""));
        if (variable == null || variable.width == 0) {
            throw SavInput.damaged("labels or missing values name no string variable");
        }
        return variable;
    }

    private static byte[] take(ByteBuffer record, int length) {
        if (length < 0 || length > record.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[length];
        record.get(bytes);
        return bytes;
    }
}
