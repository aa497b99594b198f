package dev.partita.design;

/**
 * A column of a {@link CompactDesign}, before weighting. The offset is added to every weighted row; keeping it apart lets a
 * model with a constant ignore it exactly.
 */
public final class Column {
    final double[] values;
    final double offset;

    public Column(double[] values, double offset) {
        this.values = values;
        this.offset = offset;
    }

    public double offset() {
        return offset;
    }

    public double[] values() {
        return values;
    }
}
