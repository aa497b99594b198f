package dev.partita.support;

import dev.partita.problem.ErrorCode;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches what a user wrote to a list of names: exactly, else ignoring case if that is unique. */
public final class Names {
    private static final int LISTED = 12;
    private static final int REPEATED = -2;

    private final List<String> names;
    private final Map<String, Integer> positions = new HashMap<>();

    public Names(List<String> names) {
        this.names = names;
        for (int i = 0; i < names.size(); i++) {
            if (positions.put(composed(names.get(i)), i) != null) {
                positions.put(composed(names.get(i)), REPEATED);
            }
        }
    }

    public List<String> all() {
        return names;
    }

    /** The position of a name, or -1. */
    public int find(String name) {
        String wanted = composed(name);
        Integer exact = positions.get(wanted);
        if (exact != null && exact == REPEATED) {
            throw ErrorCode.BAD_DATA.refuse("More than one column is named " + quote(name) + ". Rename all but one.");
        }
        if (exact != null) {
            return exact;
        }
        int[] matches = IntStream.range(0, names.size())
                .filter(i -> composed(names.get(i)).equalsIgnoreCase(wanted))
                .toArray();
        return matches.length == 1 ? matches[0] : -1;
    }

    /** The column that a name means, spelt as in the data. */
    public String column(String name) {
        int position = find(name);
        if (position < 0) {
            throw ErrorCode.UNKNOWN_COLUMN.refuse("There is no column " + quote(name) + "." + advice(name, "columns"));
        }
        return names.get(position);
    }

    /** Suggests the nearest name, and lists the choices. */
    public String advice(String name, String plural) {
        if (names.isEmpty()) {
            return " There are no " + plural + ".";
        }
        String nearest = "";
        int least = Integer.MAX_VALUE;
        for (String candidate : names) {
            int distance = distance(comparable(name), comparable(candidate));
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        String suggestion = least <= Math.max(2, name.length() / 2) ? " Did you mean " + quote(nearest) + "?" : "";
        return suggestion + " The " + plural + " are " + list(names) + ".";
    }

    /** Composed and decomposed accents are one text. */
    public static String composed(String text) {
        return normalised(text, Normalizer.Form.NFC, 0x300);
    }

    /** Ligatures, wide letters and no-break spaces also become their plain forms. */
    public static String plain(String text) {
        return normalised(text, Normalizer.Form.NFKC, 0xA0);
    }

    /** Most text has no character that a form changes, and is spared the loading of Unicode's tables. */
    private static String normalised(String text, Normalizer.Form form, int firstChanged) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= firstChanged) {
                return Normalizer.normalize(text, form);
            }
        }
        return text;
    }

    public static String quote(String text) {
        return "'" + (text.length() > 80 ? text.substring(0, 77) + "..." : text) + "'";
    }

    public static String list(List<String> items) {
        String shown = items.stream().limit(LISTED).map(Names::quote).collect(Collectors.joining(", "));
        return items.size() > LISTED ? shown + " and " + (items.size() - LISTED) + " more" : shown;
    }

    private static String comparable(String text) {
        return text.substring(0, Math.min(text.length(), 40)).toLowerCase(Locale.ROOT);
    }

    /** Levenshtein's distance. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }

    /** The column of a name that may be written as a formula labels it: factor(name), or in backquotes. */
    public static String withoutFactorCall(String name) {
        boolean called = name.endsWith(")")
                && (name.startsWith("factor(") || name.startsWith("as.factor(") || name.startsWith("C("));
        String bare = called ? name.substring(name.indexOf('(') + 1, name.length() - 1) : name;
        return bare.length() > 2 && bare.startsWith("`") && bare.endsWith("`")
                ? bare.substring(1, bare.length() - 1)
                : bare;
    }
}
