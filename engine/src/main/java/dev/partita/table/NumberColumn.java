package dev.partita.table;

import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers, NaN where missing. Each may have a remainder: the part of its decimal value that a double cannot hold. */
public final class NumberColumn implements DataColumn {
    final double[] values;
    final double @Nullable [] remainders;

    public NumberColumn(double[] values, double @Nullable [] remainders) {
        this.values = values;
        this.remainders = remainders;
    }

    @Override
    public int length() {
        return values.length;
    }

    public double remainder(int row) {
        return remainders == null ? 0 : remainders[row];
    }

    public NumberColumn slice(int from, int to) {
        return from == 0 && to == values.length
                ? this
                : new NumberColumn(
                        Arrays.copyOfRange(values, from, to),
                        remainders == null ? null : Arrays.copyOfRange(remainders, from, to));
    }

    LabelColumn asLabels(String name) {
        Map<Double, Integer> known = new HashMap<>();
        List<String> labels = new ArrayList<>();
        int[] codes = new int[values.length];
        for (int row = 0; row < codes.length; row++) {
            codes[row] = Double.isNaN(values[row])
                    ? -1
                    : known.computeIfAbsent(values[row] + 0.0, value -> {
                        labels.add(Decimals.label(value));
                        return labels.size() - 1;
                    });
            if (!Limits.LEVELS.allows(labels.size())) {
                throw LabelColumn.tooManyLevels(name);
            }
        }
        return new LabelColumn(codes, labels, null);
    }

    public double value(int row) {
        return values[row];
    }

    public double[] values() {
        return values;
    }

    public double @Nullable [] remainders() {
        return remainders;
    }

    @Override
    public NumberColumn select(int[] rows) {
        return new NumberColumn(
                Vectors.select(values, rows), remainders == null ? null : Vectors.select(remainders, rows));
    }
}
