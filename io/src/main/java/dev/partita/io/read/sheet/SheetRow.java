package dev.partita.io.read.sheet;

import dev.partita.io.read.table.ColumnBuffer;

/** A row as a reader has it at hand. A column past its end is blank. */
public interface SheetRow {
    long line();

    int width();

    boolean isBlank(int column);

    String text(int column);

    /** Whether a cell may be the word of a summary; false for nearly all others, and quickly. */
    boolean mayNameSummary(int column);

    /** The formula of a cell if it sums up a range of its own column; else empty. */
    default String summaryFormula(int column) {
        return "";
    }

    /** Whether it has the fields that a row of data must have. */
    default boolean hasShapeOfData() {
        return true;
    }

    default void requireShapeOfData() {}

    /** Throws {@link BadValue} for a value that cannot be read. */
    void read(int column, ColumnBuffer target, int row);
}
