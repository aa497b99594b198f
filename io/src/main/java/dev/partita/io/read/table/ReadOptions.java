package dev.partita.io.read.table;

import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What the caller says about a file. Whatever is absent is detected.
 *
 * @param rowNames whether a first column without a name in the header holds row names
 * @param fill the columns in which a blank takes the label above it; present but empty to say that blanks are missing
 * @param ragged whether the data are wide: rows may end early, and a name may span several columns
 * @param fitsHeader whether a row has the names that the request uses, which tells the header from titles above it
 */
public record ReadOptions(
        Optional<String> sheet,
        Optional<String> delimiter,
        Optional<String> decimal,
        Optional<String> encoding,
        MissingMarkers missing,
        Region region,
        Optional<Boolean> rowNames,
        Optional<List<String>> fill,
        boolean ragged,
        Predicate<List<String>> fitsHeader) {

    public Optional<Charset> charset() {
        return encoding.isPresent() ? Optional.of(charset(encoding.get())) : Optional.empty();
    }

    /** Java takes cp932 and its neighbours for IBM's code pages, and the national names for less than Windows writes. */
    public static Charset charset(String name) {
        try {
            return knownCharset(name);
        } catch (IllegalArgumentException unknown) {
            throw ErrorCode.BAD_REQUEST.refuse("There is no encoding " + Words.quote(name)
                    + ". Use a name such as UTF-8, windows-1251 or Shift_JIS.");
        }
    }

    /** Throws IllegalArgumentException for a name that Java lacks. */
    public static Charset knownCharset(String name) {
        return Charset.forName(
                switch (name.toLowerCase(Locale.ROOT).replace("windows-", "cp").replace("ms", "cp")) {
                    case "cp932", "shift_jis", "shift-jis", "sjis" -> "windows-31j";
                    case "cp936", "gb2312" -> "GBK";
                    case "cp949", "euc-kr" -> "x-windows-949";
                    case "cp950", "big5" -> "x-windows-950";
                    case "cp874", "tis-620" -> "x-windows-874";
                    default -> name;
                });
    }

    /** Refuses the options of sheets, for data of another kind. */
    public void requireNoRegion(String kind) {
        if (!region.equals(Region.WHOLE)) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "'header', 'skip' and 'range' are for text files and workbooks, not " + kind + ". Remove them.");
        }
    }
}
