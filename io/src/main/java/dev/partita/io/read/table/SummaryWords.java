package dev.partita.io.read.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** The words that label a row of totals or other summaries, in the common European languages. */
public final class SummaryWords {
    /** How surely a label names a summary. */
    public enum Match {
        NONE,
        /** It has such a word among others, or one that is often something else, as SD and Max are. */
        WEAK,
        STRONG
    }

    private static final List<String> STRONG = List.of(
            ("total totals subtotal subtotals sub-total sum mean means average averages avg median stdev stddev variance gesamt gesamtergebnis gesamtsumme insgesamt"
                            + " summe zwischensumme mittelwert durchschnitt standardabweichung totaux sous-total somme moyenne m\u00E9diane \u00E9cart-type"
                            + " ecart-type suma promedio mediana desviaci\u00F3n totale subtotale somma deviazione soma m\u00E9dia desvio totaal subtotaal"
                            + " gemiddelde totalt summa medelv\u00E4rde gennemsnit gjennomsnitt yhteens\u00E4 keskiarvo razem og\u00F3\u0142em \u015Brednia"
                            + " celkem pr\u016Fm\u011Br \u00F6sszesen \u00E1tlag toplam ortalama \u0438\u0442\u043E\u0433\u043E \u0432\u0441\u0435\u0433\u043E"
                            + " \u0441\u0443\u043C\u043C\u0430 \u0441\u0440\u0435\u0434\u043D\u0435\u0435 \u03C3\u03CD\u03BD\u03BF\u03BB\u03BF")
                    .split(" ", -1));
    private static final List<String> WEAK = List.of(
            "s se sem std st n count min max minimum maximum cv var media medel som overall mw stabw anzahl standard \u00E9cart lsd hsd sed range iqr"
                    .split(" ", -1));

    /** Weak words that are seldom groups, so the numbers alone confirm them. */
    private static final List<String> TELLING = List.of("sd ergebnis \u03C3 \u2211 x\u0304 \u00F8".split(" ", -1));

    private static final List<String> FILLERS =
            List.of("", "grand", "overall", "all", "of", "group", "general", "g\u00E9n\u00E9ral", "column");
    private static final int LONGEST = 48;

    /** A bit for the hash of each word, so that nearly every other field is passed over without making text of it. */
    private static final BitSet HASHES = new BitSet(1 << 16);

    static {
        for (List<String> words : List.of(STRONG, WEAK, TELLING)) {
            for (String word : words) {
                byte[] bytes = word.getBytes(StandardCharsets.UTF_8);
                HASHES.set(hash(bytes, 0, bytes.length));
            }
        }
    }

    private SummaryWords() {}

    /** Blind to case: ASCII letters by their case bit, and all other letters by counting alike. */
    private static int hash(byte[] bytes, int start, int end) {
        int hash = 0;
        for (int i = start; i < end; i++) {
            hash = 31 * hash + (bytes[i] < 0 ? 1 : bytes[i] | 0x20);
        }
        return hash & 0xFFFF;
    }

    private static boolean isLetter(byte next) {
        return next < 0 || next >= 'A' || next == '-';
    }

    /** Whether the first or the last word of a field could be one of the words. */
    public static boolean mayHave(byte[] bytes, int start, int end) {
        if (end - start > LONGEST || start == end || (!isLetter(bytes[start]) && !isLetter(bytes[end - 1]))) {
            return false;
        }
        int first = start;
        while (first < end && isLetter(bytes[first])) {
            first++;
        }
        int last = end;
        while (last > first && isLetter(bytes[last - 1])) {
            last--;
        }
        boolean numbered = first < end && bytes[first] >= '0' && bytes[first] <= '9';
        return (!numbered && HASHES.get(hash(bytes, start, first)))
                || (last < end && HASHES.get(hash(bytes, last, end)));
    }

    public static boolean mayHave(String label) {
        byte[] bytes = label.length() > LONGEST ? new byte[0] : label.getBytes(StandardCharsets.UTF_8);
        return mayHave(bytes, 0, bytes.length);
    }

    public static Match match(String label) {
        if (!mayHave(label)) {
            return Match.NONE;
        }
        List<String> words =
                new ArrayList<>(List.of(label.toLowerCase(Locale.ROOT).split("[ :.()]+", -1)));
        words.removeIf(word -> word.isEmpty() || (FILLERS.contains(word) && !label.equalsIgnoreCase(word)));
        if (words.isEmpty()) {
            return Match.NONE;
        }
        String first = words.get(0);
        boolean strong = STRONG.contains(first) || STRONG.contains(words.get(words.size() - 1));
        boolean weak = WEAK.contains(first) || TELLING.contains(first) || TELLING.contains(words.get(words.size() - 1));
        return strong && words.size() == 1 ? Match.STRONG : strong || weak ? Match.WEAK : Match.NONE;
    }

    /** Whether some word of a label is a strong or a telling one, as in "Control total". */
    public static boolean hasStrongWord(String label) {
        return Arrays.stream(label.toLowerCase(Locale.ROOT).split("[ :.()]+", -1))
                .anyMatch(word -> STRONG.contains(word) || TELLING.contains(word));
    }
}
