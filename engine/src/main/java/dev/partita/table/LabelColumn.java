package dev.partita.table;

import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import dev.partita.support.Vectors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Labels, as positions in a list; -1 where missing. Sort keys, if any, order the labels as their source did. */
public final class LabelColumn implements DataColumn {
    final int[] codes;
    final List<String> labels;
    private final double @Nullable [] sortKeys;

    public LabelColumn(int[] codes, List<String> labels, double @Nullable [] sortKeys) {
        this.codes = codes;
        this.labels = labels;
        this.sortKeys = sortKeys;
    }

    public static LabelColumn of(@Nullable String[] values) {
        Dictionary dictionary = new Dictionary();
        int[] codes = new int[values.length];
        for (int row = 0; row < codes.length; row++) {
            String value = values[row];
            codes[row] = value == null ? -1 : dictionary.code(value, Double.NaN);
        }
        return dictionary.column(codes);
    }

    public static PartitaException tooManyLevels(String name) {
        return Limits.LEVELS.exceeded(
                "Column " + Names.quote(name) + " has more. If it is an ID column, leave it out of"
                        + " the formula; if it is a measurement, declare it a covariate.");
    }

    @Override
    public int length() {
        return codes.length;
    }

    /** NaN for a label without one. */
    public double sortKey(int code) {
        return sortKeys == null ? Double.NaN : sortKeys[code];
    }

    /** Codes are checked where they are first read, which saves a pass over them. */
    public int code(int row, String name) {
        if (codes[row] < -1 || codes[row] >= labels.size()) {
            throw ErrorCode.BAD_DATA.refuse("Column " + Names.quote(name) + " has the code " + codes[row] + " in row "
                    + (row + 1) + ". Codes run from 0 to " + (labels.size() - 1) + ", or are -1 for a missing value.");
        }
        return codes[row];
    }

    NumberColumn asNumbers(String name, IntFunction<String> place) {
        double[] known = Vectors.filled(labels.size(), Double.NaN);
        double[] knownRemainders = new double[labels.size()];
        double[] values = Vectors.filled(codes.length, Double.NaN);
        double[] remainders = new double[codes.length];
        for (int row = 0; row < codes.length; row++) {
            int code = code(row, name);
            if (code < 0) {
                continue;
            }
            if (Double.isFinite(sortKey(code))) {
                throw ErrorCode.BAD_DATA.refuse(
                        "Column " + Names.quote(name)
                                + " has labels that stand for codes, so it cannot be both a factor and numbers in one request. Use it one way.");
            }
            if (Double.isNaN(known[code])) {
                BigDecimal value = Decimals.parse(labels.get(code));
                if (value == null) {
                    throw Decimals.notANumber(name, place.apply(row), labels.get(code));
                }
                known[code] = value.doubleValue();
                knownRemainders[code] = Decimals.remainder(value);
            }
            values[row] = known[code];
            remainders[row] = knownRemainders[code];
        }
        return new NumberColumn(values, remainders);
    }

    public List<String> labels() {
        return labels;
    }

    public int[] codes() {
        return codes;
    }

    /** This column with some of its labels missing. */
    public LabelColumn without(IntPredicate droppedCodes) {
        return new LabelColumn(
                Arrays.stream(codes)
                        .map(code -> code < 0 || droppedCodes.test(code) ? -1 : code)
                        .toArray(),
                labels,
                sortKeys);
    }

    @Override
    public LabelColumn select(int[] rows) {
        return new LabelColumn(Arrays.stream(rows).map(row -> codes[row]).toArray(), labels, sortKeys);
    }
}
