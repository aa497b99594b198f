package dev.partita.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.partita.io.support.Words;
import dev.partita.option.SumOfSquares;
import dev.partita.result.Result;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as objects keyed by their component names, so the API and the JSON cannot drift apart. NaN and
 * infinities are null; an empty optional is left out.
 */
public final class JsonWriter {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private final JsonGenerator json;
    private final Map<Class<?>, RecordComponent[]> components = new HashMap<>();

    private JsonWriter(JsonGenerator json) {
        this.json = json;
    }

    /** Writes one line. It is safe in a terminal and inside an HTML script element. */
    public static void write(Object value, Writer target, boolean indented) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(target)) {
            json.setCharacterEscapes(new Escapes());
            new JsonWriter(indented ? json.useDefaultPrettyPrinter() : json).value(value);
        }
        target.write('\n');
    }

    /** A constant as JSON has it; the types of sums of squares are numbers. */
    public static Object spelling(Enum<?> constant) {
        return constant instanceof SumOfSquares type && type != SumOfSquares.UNWEIGHTED
                ? List.of(SumOfSquares.values()).indexOf(type) + 1
                : Words.key(constant);
    }

    private void value(@Nullable Object value) throws IOException {
        if (value instanceof Double number && Double.isFinite(number)) {
            json.writeNumber(
                    number == Math.rint(number) && Math.abs(number) < 1e15
                            ? Long.toString(number.longValue())
                            : number.toString());
        } else if (value == null || value instanceof Double) {
            json.writeNull();
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeRawValue(value.toString());
        } else if (value instanceof Enum<?> constant) {
            value(spelling(constant));
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                value(item);
            }
            json.writeEndArray();
        } else {
            json.writeStartObject();
            members(value);
            json.writeEndObject();
        }
    }

    private void members(Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                member(String.valueOf(entry.getKey()), entry.getValue());
            }
        } else if (value instanceof Tagged tagged) {
            member("kind", tagged.kind());
            members(tagged.result());
        } else {
            for (RecordComponent component :
                    components.computeIfAbsent(value.getClass(), type -> type.getRecordComponents())) {
                if (isWritten(component)) {
                    member(component.getName(), read(component, value));
                }
            }
        }
    }

    /** A result's warnings go with those of the whole answer. */
    public static boolean isWritten(RecordComponent component) {
        return !(component.getName().equals("warnings")
                && Result.class.isAssignableFrom(component.getDeclaringRecord()));
    }

    private static Object read(RecordComponent component, Object record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException unexpected) {
            throw new LinkageError(component.toString(), unexpected);
        }
    }

    private void member(String name, @Nullable Object value) throws IOException {
        if (value instanceof Optional<?> optional) {
            if (optional.isPresent()) {
                member(name, optional.get());
            }
        } else if (value instanceof OptionalDouble optional) {
            member(name, optional.isPresent() ? optional.getAsDouble() : Optional.empty());
        } else if (value instanceof OptionalInt optional) {
            member(name, optional.isPresent() ? optional.getAsInt() : Optional.empty());
        } else {
            json.writeFieldName(name);
            value(value);
        }
    }

    private static final class Escapes extends CharacterEscapes {
        private static final long serialVersionUID = 1L;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes['<'] = ESCAPE_STANDARD;
            codes[127] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return Words.isUnprintable(character) || Character.isSurrogate((char) character)
                    ? new SerializedString(Words.escaped(character))
                    : null;
        }
    }
}
