package dev.partita.io.read.excel;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a number format makes of a number. */
enum CellFormat {
    NUMBER,
    DATE,
    /** A time of day, or a duration. */
    TIME;

    /** Quoted text, escapes, colours and locales in a format, whose letters do not make it a date. */
    private static final Pattern LITERALS =
            Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|General|Standard|AM/PM");

    static CellFormat builtIn(int id) {
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33) {
            return TIME;
        }
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
    }

    static CellFormat ofCode(String code) {
        String letters = LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
        boolean day = letters.contains("y") || letters.contains("d");
        return !day && (letters.contains("h") || letters.contains("s") || letters.contains("[m"))
                ? TIME
                : day || letters.contains("m") ? DATE : NUMBER;
    }
}
