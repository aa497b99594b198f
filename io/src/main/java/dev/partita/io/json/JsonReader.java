package dev.partita.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.partita.problem.ErrorCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON into maps, lists, strings, booleans and nulls. A number is a Double if that holds its digits, and else a
 * BigDecimal.
 */
public final class JsonReader {
    private static final int DEEPEST = 32;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private JsonReader() {}

    /** Reads one object into a map, which keeps the members before any fault. */
    public static void readObject(byte[] json, Map<String, @Nullable Object> members) {
        try (JsonParser parser = FACTORY.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw ErrorCode.BAD_REQUEST.refuse(
                        "A request is a JSON object, such as {\"data\": {...}, \"formula\": \"y ~ a\"}.");
            }
            members(parser, members, 1);
            if (parser.nextToken() != null) {
                throw ErrorCode.BAD_REQUEST.refuse(
                        "There is more after the request's closing brace. Send one request at a time.");
            }
        } catch (StreamConstraintsException tooLong) {
            throw ErrorCode.LIMIT_EXCEEDED.refuse(
                    "A name, string or number in the request is past the limit (50,000, 20 million and 1,000 characters). Shorten it.");
        } catch (JsonProcessingException malformed) {
            String where = malformed.getLocation() == null
                    ? ""
                    : " at line " + malformed.getLocation().getLineNr() + ", column "
                            + malformed.getLocation().getColumnNr();
            throw ErrorCode.BAD_REQUEST.refuse("The request is not valid JSON" + where + ": "
                    + malformed.getOriginalMessage().replaceFirst("(?s)( \\((start marker|for) .*|: enable `.*)", "")
                    + ".");
        } catch (IOException | NumberFormatException undecodable) {
            throw ErrorCode.BAD_REQUEST.refuse("The request is not valid JSON in UTF-8: " + undecodable.getMessage());
        }
    }

    private static Map<String, @Nullable Object> members(
            JsonParser parser, Map<String, @Nullable Object> members, int depth) throws IOException {
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            members.put(name, value(parser, depth));
        }
        return members;
    }

    private static @Nullable Object value(JsonParser parser, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw ErrorCode.LIMIT_EXCEEDED.refuse(
                    "The limit is " + DEEPEST + " levels of nesting in a request. Flatten it.");
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> members(parser, new LinkedHashMap<>(), depth + 1);
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser, depth + 1));
                }
                yield items;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                parser.getTextLength() <= 15 ? (Object) parser.getDoubleValue() : parser.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getText();
        };
    }
}
