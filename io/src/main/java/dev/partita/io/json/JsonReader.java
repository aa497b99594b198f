package dev.partita.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON into maps, lists, strings, booleans and nulls. A number is a Double if that holds its digits, and else a
 * BigDecimal.
 */
public final class JsonReader {
    private static final int DEEPEST = 32;
    private static final int LONGEST_ID = 1 << 16;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private JsonReader() {}

    /** Reads one object into a map, which keeps the members before any fault. */
    public static void readObject(byte[] json, Map<String, @Nullable Object> members) {
        int valid = lengthOfUtf8(json);
        if (valid == json.length) {
            readObject(json, valid, members);
            return;
        }
        readStart(json, valid, members);
        throw ErrorCode.BAD_REQUEST.refuse(String.format(
                Locale.ROOT,
                "The request is not in UTF-8: byte %d is 0x%02X. Encode it as UTF-8, or write other characters as \\uXXXX.",
                valid + 1,
                json[valid]));
    }

    /** Reads the members that are whole within the first bytes, such as the id of a request that is refused unread. */
    public static void readStart(byte[] json, int length, Map<String, @Nullable Object> members) {
        try {
            readObject(json, Math.min(length, 2 * LONGEST_ID), members);
        } catch (PartitaException cutShort) {
            // The members before the cut have been read.
        }
    }

    /** A bound on the memory that the text takes once it is read, from the marks that each start an object. */
    public static long bytesWhenRead(byte[] json) {
        long bytes = 3L * json.length;
        for (byte mark : json) {
            bytes += switch (mark) {
                case ',' -> 28;
                case '"' -> 16;
                case '[', ':' -> 80;
                case '{' -> 140;
                default -> 0;
            };
        }
        return bytes;
    }

    /** The parser would replace what it cannot decode, so that two labels became one. It takes a zero byte for UTF-16. */
    private static int lengthOfUtf8(byte[] json) {
        for (int i = 0; i < Math.min(4, json.length); i++) {
            if (json[i] == 0) {
                return i;
            }
        }
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(json);
        CharBuffer characters = CharBuffer.allocate(1 << 12);
        while (decoder.decode(bytes, characters, true).isOverflow()) {
            characters.clear();
        }
        return bytes.position();
    }

    private static void readObject(byte[] json, int length, Map<String, @Nullable Object> members) {
        try (JsonParser parser = FACTORY.createParser(json, 0, length)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw ErrorCode.BAD_REQUEST.refuse(
                        "A request is a JSON object, such as {\"data\": {...}, \"formula\": \"y ~ a\"}.");
            }
            members(parser, members, 1, Long.MAX_VALUE);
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
            JsonParser parser, Map<String, @Nullable Object> members, int depth, long end) throws IOException {
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            boolean isId = depth == 1 && name.equals("id");
            long last = isId ? position(parser.currentTokenLocation()) + LONGEST_ID : end;
            Object value = value(parser, depth, last);
            requireWithin(parser, last);
            members.put(name, value);
        }
        return members;
    }

    private static long position(JsonLocation location) {
        return Math.max(location.getByteOffset(), location.getCharOffset());
    }

    private static void requireWithin(JsonParser parser, long end) {
        if (end != Long.MAX_VALUE && position(parser.currentLocation()) > end) {
            throw ErrorCode.LIMIT_EXCEEDED.refuse("The limit is 65,536 characters in 'id'. Send a shorter one.");
        }
    }

    private static @Nullable Object value(JsonParser parser, int depth, long end) throws IOException {
        requireWithin(parser, end);
        if (depth > DEEPEST) {
            throw ErrorCode.LIMIT_EXCEEDED.refuse(
                    "The limit is " + DEEPEST + " levels of nesting in a request. Flatten it.");
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> members(parser, new LinkedHashMap<>(), depth + 1, end);
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser, depth + 1, end));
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
