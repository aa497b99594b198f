package dev.partita.io.json;

/** A key of an object in a request. Its help serves the schema, the flags and the messages. */
public record Field(String key, Shape shape, boolean required, String help) {
    public static Field optional(String key, Shape shape, String help) {
        return new Field(key, shape, false, help);
    }

    public static Field required(String key, Shape shape, String help) {
        return new Field(key, shape, true, help);
    }
}
