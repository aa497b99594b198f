package dev.partita.io.read.text;

import dev.partita.io.read.table.NumberStyle;
import dev.partita.io.read.table.ReadLimits;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Splits UTF-8 bytes into records and fields. A quote opens a quoted field only at a field's start, after any padding;
 * elsewhere it is text. The delimiter ' ' means any run of spaces and tabs. Doubled quotes are undone in place.
 */
final class Tokenizer {
    final byte[] bytes;
    int[] starts = new int[16];
    int[] ends = new int[16];
    /** The number of fields in the current record. */
    int count;
    /** Line breaks before the current record. */
    int line;
    /** Whether a quote in the current record is never closed, or is followed by more text. */
    boolean malformed;

    /** The line breaks inside a quoted field of the current record that starts or ends with the end of a field. */
    int suspectBreaks;

    /** The delimiters inside that field. */
    int suspectDelimiters;

    private final int end;
    private final byte delimiter;
    private int position;
    private int breaks;

    /** The byte at {@code end} is overwritten with a line feed, which spares the inner loop a test. */
    Tokenizer(byte[] bytes, int end, byte delimiter) {
        this.bytes = bytes;
        this.end = end;
        this.delimiter = delimiter;
        bytes[end] = '\n';
    }

    static boolean isPadding(byte next, byte delimiter) {
        return next == ' ' || (next == '\t' && delimiter != '\t');
    }

    /** Where the next record starts. */
    int position() {
        return Math.min(position, end);
    }

    /** Line breaks before the next record. */
    int nextLine() {
        return breaks;
    }

    boolean next() {
        if (position >= end) {
            return false;
        }
        line = breaks;
        malformed = false;
        suspectBreaks = 0;
        byte[] text = bytes;
        byte separator = delimiter;
        int at = position;
        int field = 0;
        byte last;
        do {
            if (field == starts.length) {
                grow();
            }
            int start = at;
            last = text[at];
            // One comparison passes over every byte that cannot end, pad or quote a field.
            while (last > '"' && last != separator) {
                last = text[++at];
            }
            if ((last == separator && separator != ' ') || last == '\n' || last == '\r') {
                starts[field] = start;
                ends[field] = at;
            } else {
                at = unusualField(field, start);
                last = text[at];
            }
            field++;
            at++;
        } while (last != '\n' && last != '\r');
        position = last == '\r' && text[at] == '\n' ? at + 1 : at;
        count = field;
        breaks++;
        return true;
    }

    private void grow() {
        if (starts.length > ReadLimits.COLUMNS.most()) {
            throw ReadLimits.COLUMNS.exceeded("Check the delimiter and the line ends.");
        }
        starts = Arrays.copyOf(starts, (int) Math.min(2L * starts.length, ReadLimits.COLUMNS.most() + 1));
        ends = Arrays.copyOf(ends, starts.length);
    }

    /** Reads a field that has padding, quotes or other bytes; returns the position of the byte that ends it. */
    private int unusualField(int field, int from) {
        int at = skipPadding(from);
        starts[field] = at;
        if (bytes[at] == '"') {
            at = unquote(field, at + 1);
            malformed |= !endsField(bytes[delimiter == ' ' ? at : skipPadding(at)]);
            while (!endsField(bytes[at])) {
                at++;
            }
        } else {
            while (!endsField(bytes[at])) {
                at++;
            }
            ends[field] = at;
            while (ends[field] > starts[field] && isPadding(bytes[ends[field] - 1], delimiter)) {
                ends[field]--;
            }
        }
        int following = delimiter == ' ' ? skipPadding(at) : at;
        return bytes[following] == '\n' || bytes[following] == '\r' ? following : at;
    }

    private int unquote(int field, int from) {
        starts[field] = from;
        int before = breaks;
        int written = from;
        int at = from;
        for (; at < end && (bytes[at] != '"' || bytes[at + 1] == '"'); at++) {
            breaks += bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
            at += bytes[at] == '"' ? 1 : 0;
            bytes[written++] = bytes[at];
        }
        ends[field] = written;
        if (breaks > before && delimiter != ' ' && (endsField(bytes[from]) || endsField(bytes[written - 1]))) {
            suspectBreaks = breaks - before;
            suspectDelimiters = 0;
            for (int i = from; i < written; i++) {
                suspectDelimiters += bytes[i] == delimiter ? 1 : 0;
            }
        }
        malformed |= at == end;
        return Math.min(at + 1, end);
    }

    private int skipPadding(int from) {
        int at = from;
        while (isPadding(bytes[at], delimiter)) {
            at++;
        }
        return at;
    }

    private boolean endsField(byte next) {
        return next == delimiter || next == '\n' || next == '\r' || (delimiter == ' ' && next == '\t');
    }

    /** Whether every field from this one on is empty. */
    boolean isBlankFrom(int first) {
        for (int field = first; field < count; field++) {
            if (ends[field] > starts[field]) {
                return false;
            }
        }
        return true;
    }

    String text(int field) {
        return NumberStyle.trim(new String(bytes, starts[field], ends[field] - starts[field], StandardCharsets.UTF_8));
    }
}
