package dev.partita.io.read.table;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * How one column writes its numbers.
 *
 * @param thousands whether a number such as 1,234, whose one separator could be a decimal mark, is taken as 1234
 * @param percent whether its numbers end in a percent sign, and so are hundredths
 */
public record NumberStyle(char decimal, boolean thousands, boolean percent) {
    public static final NumberStyle PLAIN = new NumberStyle('.', false, false);

    private static final String PADDING = " \t\r\n\u00A0\u202F\u2009\u2007\u3000\u200B\uFEFF\u0000\u001A";
    private static final String GROUPING = " \u00A0\u202F\u2009'\u2019";

    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && PADDING.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        while (start < end && PADDING.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(start, end);
    }

    /** The value of trimmed text, or null if it is not a number in this style. */
    public @Nullable BigDecimal parse(String text) {
        boolean hasPercent = text.endsWith("%");
        String plain = plain(hasPercent ? trim(text.substring(0, text.length() - 1)) : text);
        if (plain == null) {
            return null;
        }
        try {
            BigDecimal value = new BigDecimal(plain);
            boolean sane = value.scale() > -400 && value.scale() < 800;
            return !sane || (hasPercent != percent && value.signum() != 0)
                    ? null
                    : hasPercent ? value.movePointLeft(2) : value;
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }

    /** The text with a point, an ASCII minus and no separators; null if its separators are out of place. */
    private @Nullable String plain(String text) {
        if (text.isEmpty() || text.length() > 400) {
            return null;
        }
        String signed = text.replace('\u2212', '-').replace('\u2013', '-');
        char other = decimal == '.' ? ',' : '.';
        StringBuilder plain = new StringBuilder();
        int position = 0;
        if (signed.charAt(0) == '-' || signed.charAt(0) == '+') {
            plain.append(signed.charAt(position++));
        }
        int first = position;
        int groups = 0;
        int digits = 0;
        char separator = 0;
        for (; position < signed.length(); position++) {
            char next = signed.charAt(position);
            if (next >= '0' && next <= '9') {
                plain.append(next);
                digits++;
            } else if (next == other || GROUPING.indexOf(next) >= 0) {
                // Groups of two before the last are India's.
                boolean placed = groups == 0
                        ? digits >= 1 && digits <= 3 && signed.charAt(first) != '0'
                        : next == separator && (digits == 3 || (digits == 2 && next == ','));
                if (!placed) {
                    return null;
                }
                separator = next;
                groups++;
                digits = 0;
            } else {
                break;
            }
        }
        String rest = signed.substring(position);
        boolean couldBeDecimal = groups == 1 && separator == other && rest.indexOf(decimal) != 0;
        if ((groups > 0 && digits != 3)
                || (couldBeDecimal && !(thousands && rest.isEmpty()))
                || (position == first && rest.indexOf(decimal) != 0)) {
            return null;
        }
        for (int i = 0; i < rest.length(); i++) {
            if (rest.charAt(i) != decimal && "0123456789eE+-".indexOf(rest.charAt(i)) < 0) {
                return null;
            }
        }
        return plain.append(rest.replace(decimal, '.')).toString();
    }
}
