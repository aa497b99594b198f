package dev.partita.spark;

import dev.partita.DataTable;
import dev.partita.RowAccumulator;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a partition into blocks of columns for the engine. Spark reuses its row, so values are copied at once. */
final class PartitionReader {
    private static final int BLOCK_VALUES = 1 << 17;

    private final SourceColumn source;
    private final int position;
    private final double[] values;
    private final double[] remainders;
    private final int[] codes;
    private final List<String> labels = new ArrayList<>();
    private final Map<Object, Integer> codeOfValue = new HashMap<>();
    /** One more than the code of each small whole number, which most factors are; or the code of each recent text. */
    private final int[] smallCodes = new int[1024];

    private final @Nullable UTF8String[] recentTexts = new UTF8String[1024];
    private final long[] recentPrefixes = new long[1024];

    private PartitionReader(SourceColumn source, int position, int capacity) {
        this.source = source;
        this.position = position;
        boolean labelled = source.form() == SourceColumn.Form.TEXT || source.form() == SourceColumn.Form.WHOLE_LABEL;
        codes = new int[labelled ? capacity : 0];
        values = new double[labelled ? 0 : capacity];
        remainders = new double[source.form() == SourceColumn.Form.DOUBLE ? 0 : values.length];
    }

    static RowAccumulator summarise(
            Iterator<InternalRow> rows, SourceColumn[] sources, RowAccumulator summary, int partition) {
        int capacity = Math.max(256, BLOCK_VALUES / sources.length);
        PartitionReader[] columns = new PartitionReader[sources.length];
        Arrays.setAll(columns, position -> new PartitionReader(sources[position], position, capacity));
        for (long first = 1; rows.hasNext(); first += capacity) {
            int count = fill(rows, columns, capacity);
            DataTable.Builder block = DataTable.builder().places("partition " + partition + ", row", first);
            for (PartitionReader column : columns) {
                column.drainTo(block, count);
            }
            summary.add(block.build());
        }
        return summary;
    }

    private static int fill(Iterator<InternalRow> rows, PartitionReader[] columns, int capacity) {
        int count = 0;
        for (; count < capacity && rows.hasNext(); count++) {
            InternalRow row = rows.next();
            for (PartitionReader column : columns) {
                column.read(row, count);
            }
        }
        return count;
    }

    private void read(InternalRow row, int index) {
        boolean missing = row.isNullAt(position);
        switch (source.form()) {
            case DOUBLE -> values[index] = missing ? Double.NaN : row.getDouble(position);
            case WHOLE -> {
                long whole = missing ? 0 : row.getLong(position);
                values[index] = missing ? Double.NaN : (double) whole;
                remainders[index] = (double) (whole - (long) (double) whole);
            }
            case DECIMAL -> {
                DecimalType type = (DecimalType) source.type();
                BigDecimal exact = missing
                        ? BigDecimal.ZERO
                        : row.getDecimal(position, type.precision(), type.scale())
                                .toJavaBigDecimal();
                double nearest = exact.doubleValue();
                values[index] = missing ? Double.NaN : nearest;
                remainders[index] = exact.subtract(new BigDecimal(nearest)).doubleValue();
            }
            case WHOLE_LABEL -> codes[index] = missing ? -1 : codeOf(row.getLong(position));
            case TEXT -> codes[index] = missing ? -1 : codeOfText(row);
        }
    }

    private int codeOf(long whole) {
        if (whole < 0 || whole >= smallCodes.length) {
            return codeOfValue.computeIfAbsent(whole, this::enter);
        }
        if (smallCodes[(int) whole] == 0) {
            smallCodes[(int) whole] = 1 + enter(whole);
        }
        return smallCodes[(int) whole] - 1;
    }

    /**
     * A label is first sought by its leading bytes, which settle a short one without hashing or comparing. The text is fetched
     * again where it is kept, so that the usual path allocates nothing.
     */
    private int codeOfText(InternalRow row) {
        UTF8String text = row.getUTF8String(position);
        long prefix = text.getPrefix();
        int length = text.numBytes();
        int slot = (int) (((prefix ^ (prefix >>> 32) ^ length) * 0x9E3779B97F4A7C15L) >>> 54);
        UTF8String recent = recentTexts[slot];
        if (recent != null
                && recentPrefixes[slot] == prefix
                && recent.numBytes() == length
                && (length <= 8 || recent.equals(row.getUTF8String(position)))) {
            return smallCodes[slot];
        }
        return lookUp(row.getUTF8String(position), slot);
    }

    private int lookUp(UTF8String text, int slot) {
        Integer code = codeOfValue.get(text);
        if (code != null) {
            return code;
        }
        recentTexts[slot] = text.copy();
        recentPrefixes[slot] = text.getPrefix();
        smallCodes[slot] = codeOfValue.computeIfAbsent(recentTexts[slot], this::enter);
        return smallCodes[slot];
    }

    private int enter(Object value) {
        labels.add(value.toString());
        return labels.size() - 1;
    }

    private void drainTo(DataTable.Builder block, int count) {
        if (codes.length > 0) {
            block.labels(source.name(), count == codes.length ? codes : Arrays.copyOf(codes, count), labels);
            labels.clear();
            codeOfValue.clear();
            Arrays.fill(smallCodes, 0);
            Arrays.fill(recentTexts, null);
        } else if (remainders.length > 0) {
            block.numbers(source.name(), Arrays.copyOf(values, count), Arrays.copyOf(remainders, count));
        } else {
            block.numbers(source.name(), count == values.length ? values : Arrays.copyOf(values, count));
        }
    }
}
