package dev.partita.io.read.table;

import dev.partita.ColumnUse;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Works out from the first rows how each column writes its numbers, and refuses to guess where it cannot be told. */
public final class NumberDetection {
    /** What the kind of file suggests when the numbers themselves do not tell. */
    public enum Convention {
        POINT,
        COMMA,
        NONE
    }

    private final List<NumberStyle> styles = new ArrayList<>();
    private final char decimal;
    private final List<String> notes = new ArrayList<>();

    /** Takes the first values of the columns used, and of the others, which count only if those do not tell. */
    public NumberDetection(
            List<ColumnUse> uses,
            List<List<String>> used,
            Supplier<List<String>> others,
            Optional<String> declared,
            Convention convention) {
        List<Evidence> columns = new ArrayList<>();
        int lead = 0;
        for (int i = 0; i < uses.size(); i++) {
            columns.add(new Evidence(used.get(i)));
            lead += uses.get(i).numeric() ? columns.get(i).lead() : 0;
        }
        if (lead == 0 && declared.isEmpty()) {
            lead = new Evidence(others.get()).lead();
        }
        boolean settled = declared.isPresent() || lead != 0;
        decimal = declared.isPresent()
                ? declared.get().charAt(0)
                : lead < 0 || (lead == 0 && convention == Convention.COMMA) ? ',' : '.';
        for (int i = 0; i < uses.size(); i++) {
            Evidence column = columns.get(i);
            if (!settled && uses.get(i).numeric()) {
                refuseIfAmbiguous(uses.get(i).name(), column, convention);
            }
            int doubtful = decimal == '.' ? column.doubtfulCommas : column.doubtfulPoints;
            boolean decimals = column.points + column.commas + column.doubtfulCommas + column.doubtfulPoints > doubtful;
            // A stray 1.159 among decimal commas is a slip, not 1159, unless the column plainly groups its digits.
            boolean thousands = declared.isPresent() || column.grouped > 0 || (doubtful > 0 && !decimals);
            String unit = uses.get(i).numeric() ? column.unit() : "";
            styles.add(new NumberStyle(decimal, thousands, unit));
            if (!unit.isEmpty()) {
                notes.add((unit.equals("%") ? "percentages" : unit.equals(":") ? "durations" : "amounts of " + unit)
                        + " in " + Words.quote(uses.get(i).name()) + " are read as "
                        + (unit.equals("%")
                                ? "fractions"
                                : unit.equals(":") ? "a count of their last unit" : "numbers"));
            } else if (thousands && doubtful + column.grouped > 0) {
                notes.add("thousands separators in " + Words.quote(uses.get(i).name()));
            }
        }
    }

    private static void refuseIfAmbiguous(String name, Evidence column, Convention convention) {
        boolean ambiguous =
                switch (convention) {
                    case POINT -> false;
                    case COMMA ->
                        column.doubtfulPoints > 0
                                || (column.doubtfulCommas > 0 && column.hundreds > column.numbers / 10);
                    case NONE ->
                        column.doubtfulCommas > 0
                                || (column.doubtfulPoints > 0 && column.hundreds > column.numbers / 10);
                };
        if (ambiguous) {
            throw ErrorCode.BAD_DATA.refuse(
                    "In column " + Words.quote(name) + ", " + Words.quote(column.example)
                            + " may have a decimal mark or a"
                            + " thousands separator, and nothing in the first rows tells which. Set the option 'decimal' (--decimal . or --decimal ,).");
        }
    }

    public NumberStyle style(int use) {
        return styles.get(use);
    }

    public String decimal() {
        return String.valueOf(decimal);
    }

    public List<String> notes() {
        return notes;
    }

    /** Counts of the forms that a column's values take. */
    private static final class Evidence {
        final Map<String, Integer> units = new TreeMap<>();
        int numbers;
        int points;
        int commas;
        int doubtfulPoints;
        int doubtfulCommas;
        int grouped;
        /** Bare numbers of three digits, beside which 1.234 is likely 1234. */
        int hundreds;

        String example = "";

        Evidence(List<String> values) {
            Map<String, Integer> copies = new LinkedHashMap<>();
            for (String value : values) {
                copies.put(value, copies.getOrDefault(value, 0) + 1);
            }
            for (Map.Entry<String, Integer> value : copies.entrySet()) {
                count(value.getKey(), NumberStyle.unitOf(value.getKey()), value.getValue());
            }
        }

        /** A percent sign or a colon must be the rule; a currency may be written once. */
        String unit() {
            for (Map.Entry<String, Integer> unit : units.entrySet()) {
                if (!"%:".contains(unit.getKey()) || 2 * unit.getValue() > numbers) {
                    return unit.getKey();
                }
            }
            return "";
        }

        private void count(String value, String unit, int copies) {
            boolean hasPoint = value.indexOf('.') >= 0;
            boolean hasComma = value.indexOf(',') >= 0;
            boolean byPoint = new NumberStyle('.', true, unit).parse(value) != null;
            boolean byComma = (hasPoint || hasComma) ? new NumberStyle(',', true, unit).parse(value) != null : byPoint;
            if (!byPoint && !byComma) {
                return;
            }
            numbers += copies;
            if (!unit.isEmpty()) {
                units.put(unit, units.getOrDefault(unit, 0) + copies);
            }
            if (unit.equals(":")) {
                return;
            }
            if (byPoint != byComma) {
                points += byPoint ? copies : 0;
                commas += byComma ? copies : 0;
                grouped += (byPoint ? hasComma : hasPoint) ? copies : 0;
            } else if (hasPoint || hasComma) {
                doubtfulPoints += hasPoint ? copies : 0;
                doubtfulCommas += hasComma ? copies : 0;
                example = value;
            } else if (value.length() == 3) {
                hundreds += copies;
            }
        }

        /** Positive for a decimal point, negative for a comma. */
        int lead() {
            return points - commas;
        }
    }
}
