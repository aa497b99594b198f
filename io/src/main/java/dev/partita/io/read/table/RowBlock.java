package dev.partita.io.read.table;

import dev.partita.ColumnUse;
import dev.partita.DataTable;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** Some rows of the used columns, filled a row at a time, with the place of each row in its source. */
public final class RowBlock {
    /** The values that a block of a reader that cannot split its work should hold. */
    private static final int VALUES = 1 << 16;

    private final List<ColumnUse> uses;
    private final ColumnBuffer[] columns;

    private final String unit;
    private final long firstPosition;
    private final int[] offsets;
    private final List<OddRow> oddRows = new ArrayList<>();
    private final List<Tally> tallies = new ArrayList<>();
    private int rows;

    /** Rows are called by {@code unit}, such as "line", at offsets from {@code firstPosition}. */
    public RowBlock(
            List<ColumnUse> uses,
            IntFunction<NumberStyle> styles,
            MissingMarkers missing,
            int capacity,
            String unit,
            long firstPosition) {
        this.uses = uses;
        this.unit = unit;
        this.firstPosition = firstPosition;
        offsets = new int[capacity];
        columns = new ColumnBuffer[uses.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = uses.get(i).numeric()
                    ? new NumberBuffer(uses.get(i).name(), styles.apply(i), missing, capacity)
                    : new LabelBuffer(uses.get(i).name(), styles.apply(i), missing, capacity);
        }
    }

    public static int capacityFor(List<ColumnUse> uses) {
        return Math.max(16, VALUES / uses.size());
    }

    /** An empty block whose rows have the same kind of place. */
    public RowBlock emptyLike(List<ColumnUse> otherUses, int capacity) {
        return new RowBlock(
                otherUses, use -> NumberStyle.PLAIN, new MissingMarkers(List.of()), capacity, unit, firstPosition);
    }

    public int rows() {
        return rows;
    }

    public boolean isFull() {
        return rows == offsets.length;
    }

    public int offset(int row) {
        return offsets[row];
    }

    public long position(int row) {
        return firstPosition + offsets[row];
    }

    /** Starts a row, and returns its index for the buffers. */
    public int addRow(int offset) {
        offsets[rows] = offset;
        return rows++;
    }

    /** Starts rows at successive offsets, and returns the index of the first. */
    public int addRows(int firstOffset, int count) {
        int first = rows;
        for (int row = 0; row < count; row++) {
            offsets[first + row] = firstOffset + row;
        }
        rows += count;
        return first;
    }

    /** The refusal of a value in the last row. */
    public PartitaException refusal(BadValue value) {
        return ErrorCode.BAD_DATA.refuse("At " + unit + " " + position(rows - 1) + ", " + value.getMessage());
    }

    public DataTable table() {
        DataTable.Builder table = DataTable.builder()
                .places(unit, firstPosition, rows == offsets.length ? offsets : Arrays.copyOf(offsets, rows));
        for (ColumnBuffer column : columns) {
            column.addTo(table, rows);
        }
        return table.build();
    }

    public int width() {
        return columns.length;
    }

    public ColumnUse use(int column) {
        return uses.get(column);
    }

    public ColumnBuffer column(int column) {
        return columns[column];
    }

    public int positionOf(ColumnUse use) {
        return uses.indexOf(use);
    }

    /** Takes back a row and those after it. */
    public void dropRowsFrom(int first) {
        for (ColumnBuffer column : columns) {
            column.forget(first, rows);
        }
        rows = first;
    }

    public String place(int row) {
        return unit + " " + position(row);
    }

    /** Marks the last row. */
    public void mark(OddRow.Reason reason, String text) {
        oddRows.add(new OddRow(rows - 1, reason, text));
    }

    public List<OddRow> oddRows() {
        return oddRows;
    }

    /** Whether the block is whole by itself: no row is in doubt, and no label waits for the one above it. */
    public boolean isPlain() {
        for (ColumnBuffer column : columns) {
            if (column instanceof LabelBuffer labels && labels.hasSpecialLabel()) {
                return false;
            }
        }
        return oddRows.isEmpty();
    }

    /** Of a column, over all the rows as they were when it was first asked for; empty for labels. */
    public Tally tally(int column) {
        for (int next = tallies.size(); next <= column; next++) {
            tallies.add(new Tally());
            if (columns[next] instanceof NumberBuffer numbers) {
                tallies.get(next).add(numbers, 0, rows);
            }
        }
        return tallies.get(column);
    }

    public void remove(BitSet removed) {
        int kept = removed.isEmpty() ? rows : removed.nextSetBit(0);
        for (int row = removed.nextClearBit(kept); row < rows; row = removed.nextClearBit(row + 1)) {
            for (ColumnBuffer column : columns) {
                column.copy(kept, column, row);
            }
            offsets[kept++] = offsets[row];
        }
        rows = kept;
    }
}
