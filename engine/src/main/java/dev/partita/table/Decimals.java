package dev.partita.table;

import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import dev.partita.support.Names;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Numbers written as text. */
public final class Decimals {
    private Decimals() {}

    /** The value of a plain decimal such as -1.5e3, or null for any other text. */
    public static @Nullable BigDecimal parse(String text) {
        if (text.isEmpty() || text.length() > 400 || text.charAt(0) == 'e' || text.charAt(0) == 'E') {
            return null;
        }
        for (int i = 0; i < text.length(); i++) {
            if ("0123456789+-.eE".indexOf(text.charAt(i)) < 0) {
                return null;
            }
        }
        try {
            BigDecimal value = new BigDecimal(text);
            return value.scale() > -400 && value.scale() < 800 ? value : null;
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }

    /** What the nearest double lacks of the value. */
    public static double remainder(BigDecimal value) {
        double nearest = value.doubleValue();
        return Double.isFinite(nearest)
                ? value.subtract(new BigDecimal(nearest)).doubleValue()
                : 0;
    }

    /** One spelling for each value, so that 1 and 1.0 are one level. */
    public static String label(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    public static String label(double value) {
        return Double.isFinite(value) ? label(BigDecimal.valueOf(value)) : String.valueOf(value);
    }

    public static PartitaException notANumber(String column, String place, String text) {
        return ErrorCode.BAD_DATA.refuse("Column " + Names.quote(column) + " must hold numbers, but " + place + " has "
                + Names.quote(text) + ". Correct it or mark it missing.");
    }
}
