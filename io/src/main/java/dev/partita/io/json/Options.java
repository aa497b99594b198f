package dev.partita.io.json;

import dev.partita.io.read.table.LabelBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Typed access to an object of a request whose {@link Shape} has been checked. */
public final class Options {
    private final Map<?, ?> members;

    public Options(Object checked) {
        members = (Map<?, ?>) checked;
    }

    /** A string as it is, and a number without a needless ".0". */
    public static String label(@Nullable Object value) {
        return value instanceof Double number ? LabelBuffer.spelling(number) : String.valueOf(value);
    }

    public boolean has(String key) {
        return members.get(key) != null;
    }

    public List<String> keys() {
        List<String> keys = new ArrayList<>();
        for (Object key : members.keySet()) {
            keys.add((String) key);
        }
        return keys;
    }

    public Object value(String key) {
        return Objects.requireNonNull(members.get(key), key);
    }

    /** An absent object is empty. */
    public Options object(String key) {
        return new Options(has(key) ? value(key) : Map.of());
    }

    /** An absent list is empty, and a lone value a list of one. */
    public List<?> items(String key) {
        return !has(key) ? List.of() : value(key) instanceof List<?> items ? items : List.of(value(key));
    }

    public String text(String key) {
        return label(value(key));
    }

    public Optional<String> optionalText(String key) {
        return has(key) ? Optional.of(text(key)) : Optional.empty();
    }

    public String[] texts(String key) {
        List<?> items = items(key);
        String[] texts = new String[items.size()];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = label(items.get(i));
        }
        return texts;
    }

    public double number(String key, double otherwise) {
        return has(key) ? ((Number) value(key)).doubleValue() : otherwise;
    }

    public double[] numbers(String key) {
        return items(key).stream()
                .mapToDouble(item -> ((Number) item).doubleValue())
                .toArray();
    }

    public boolean isSet(String key) {
        return has(key) && (Boolean) value(key);
    }

    public <E extends Enum<E>> E choice(String key, E otherwise) {
        for (E constant : otherwise.getDeclaringClass().getEnumConstants()) {
            if (has(key) && JsonWriter.spelling(constant).toString().equals(text(key))) {
                return constant;
            }
        }
        return otherwise;
    }
}
