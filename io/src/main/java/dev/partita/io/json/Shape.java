package dev.partita.io.json;

import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The form of a value in a request. One description gives its check, its JSON Schema and its spelling as a flag. */
public sealed interface Shape {

    /** Whether a value is of this kind, without looking inside it. */
    boolean admits(@Nullable Object value);

    /** What is expected, for messages. */
    String description();

    Map<String, Object> schema();

    default void check(@Nullable Object value, String path) {
        if (!admits(value)) {
            String found = value instanceof Map
                    ? "an object"
                    : value instanceof List ? "an array" : Words.quote(Options.label(value));
            throw ErrorCode.BAD_REQUEST.refuse(
                    Words.quote(path) + " must be " + description() + ", not " + found + ".");
        }
    }

    /** An object with its keys in the order given. */
    static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    enum Scalar implements Shape {
        TEXT("a string", "string"),
        NUMBER("a number", "number"),
        WHOLE("a whole number", "integer"),
        BOOLEAN("true or false", "boolean"),
        /** As a flag it takes true or false, since leaving it out means neither. */
        ANSWER("true or false", "boolean"),
        LABEL("a string or a number", "string number"),
        CELL("a number, a string or null", "string number boolean null"),
        ANY("anything", "string number boolean null array object");

        private final String description;
        private final String types;

        Scalar(String description, String types) {
            this.description = description;
            this.types = types;
        }

        @Override
        public boolean admits(@Nullable Object value) {
            if (this == WHOLE) {
                return value instanceof Number number && number.doubleValue() == Math.rint(number.doubleValue());
            }
            return types.contains(
                    value == null
                            ? "null"
                            : value instanceof String
                                    ? "string"
                                    : value instanceof Number
                                            ? "number"
                                            : value instanceof Boolean
                                                    ? "boolean"
                                                    : value instanceof List ? "array" : "object");
        }

        @Override
        public String description() {
            return description;
        }

        @Override
        public Map<String, Object> schema() {
            return object("type", types.contains(" ") ? List.of(types.split(" ", -1)) : types);
        }
    }

    /** One of some strings or whole numbers. */
    record Choice(List<Object> values) implements Shape {
        public static Choice of(Enum<?>[] constants, String... more) {
            List<Object> values = new ArrayList<>();
            for (Enum<?> constant : constants) {
                values.add(JsonWriter.spelling(constant));
            }
            values.addAll(List.of(more));
            return new Choice(values);
        }

        public List<String> labels() {
            List<String> labels = new ArrayList<>();
            for (Object value : values) {
                labels.add(value.toString());
            }
            return labels;
        }

        @Override
        public boolean admits(@Nullable Object value) {
            return Scalar.LABEL.admits(value) && labels().contains(Options.label(value));
        }

        @Override
        public String description() {
            return "one of " + Words.list(labels());
        }

        @Override
        public Map<String, Object> schema() {
            return object("enum", values);
        }
    }

    record ListOf(Shape item) implements Shape {
        public static final ListOf TEXTS = new ListOf(Scalar.TEXT);

        @Override
        public boolean admits(@Nullable Object value) {
            return value instanceof List;
        }

        @Override
        public String description() {
            return "an array, each item " + item.description();
        }

        @Override
        public void check(@Nullable Object value, String path) {
            Shape.super.check(value, path);
            List<?> items = (List<?>) Objects.requireNonNull(value);
            for (int i = 0; i < items.size(); i++) {
                if (!(item instanceof Scalar && item.admits(items.get(i)))) {
                    item.check(items.get(i), path + "[" + i + "]");
                }
            }
        }

        @Override
        public Map<String, Object> schema() {
            return object("type", "array", "items", item.schema());
        }
    }

    /** An object whose keys are the user's names. */
    record MapOf(Shape entry) implements Shape {
        @Override
        public boolean admits(@Nullable Object value) {
            return value instanceof Map;
        }

        @Override
        public String description() {
            return "an object, each value " + entry.description();
        }

        @Override
        public void check(@Nullable Object value, String path) {
            Shape.super.check(value, path);
            ((Map<?, ?>) Objects.requireNonNull(value)).forEach((key, member) -> entry.check(member, path + "." + key));
        }

        @Override
        public Map<String, Object> schema() {
            return object("type", "object", "additionalProperties", entry.schema());
        }
    }

    record Either(Shape first, Shape second) implements Shape {
        @Override
        public boolean admits(@Nullable Object value) {
            return first.admits(value) || second.admits(value);
        }

        @Override
        public String description() {
            return first.description() + "; or " + second.description();
        }

        @Override
        public void check(@Nullable Object value, String path) {
            Shape.super.check(value, path);
            (first.admits(value) ? first : second).check(value, path);
        }

        @Override
        public Map<String, Object> schema() {
            return object("anyOf", List.of(first.schema(), second.schema()));
        }
    }

    /** An object with known keys. Any other is refused; a null counts as absent. */
    record Fields(List<Field> fields) implements Shape {
        public static Fields of(Field... fields) {
            return new Fields(List.of(fields));
        }

        @Override
        public boolean admits(@Nullable Object value) {
            return value instanceof Map;
        }

        @Override
        public String description() {
            return "an object";
        }

        @Override
        public void check(@Nullable Object value, String path) {
            Shape.super.check(value, path);
            Map<?, ?> members = (Map<?, ?>) Objects.requireNonNull(value);
            String owner = path.isEmpty() ? "The request" : Words.quote(path);
            List<String> keys = new ArrayList<>();
            for (Field field : fields) {
                keys.add(field.key());
            }
            for (Object key : members.keySet()) {
                if (!keys.contains(String.valueOf(key))) {
                    throw ErrorCode.BAD_REQUEST.refuse(owner + " has the unknown key "
                            + Words.quote(String.valueOf(key)) + ". Its keys are " + Words.list(keys) + ".");
                }
            }
            for (Field field : fields) {
                Object member = members.get(field.key());
                if (member != null) {
                    field.shape().check(member, path.isEmpty() ? field.key() : path + "." + field.key());
                } else if (field.required()) {
                    throw ErrorCode.BAD_REQUEST.refuse(
                            owner + " needs " + Words.quote(field.key()) + ". " + field.help());
                }
            }
        }

        @Override
        public Map<String, Object> schema() {
            Map<String, Object> properties = new LinkedHashMap<>();
            for (Field field : fields) {
                Map<String, Object> property = object("description", field.help());
                property.putAll(field.shape().schema());
                properties.put(field.key(), property);
            }
            return object(
                    "type",
                    "object",
                    "properties",
                    properties,
                    "required",
                    fields.stream().filter(Field::required).map(Field::key).toList(),
                    "additionalProperties",
                    false);
        }
    }
}
