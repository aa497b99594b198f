package dev.partita.cells;

import java.util.stream.IntStream;

/** Assigns each of some rows to one of {@link #size} groups. */
public final class Grouping {
    final int[] groupOf;
    final int size;

    public Grouping(int[] groupOf, int size) {
        this.groupOf = groupOf;
        this.size = size;
    }

    /** Where each group starts once rows are sorted by group, with the end last. */
    public int[] starts() {
        return starts(groupOf, size);
    }

    /** The rows sorted by group. */
    public int[] order() {
        return sortStably(IntStream.range(0, groupOf.length).toArray(), groupOf, size);
    }

    private static int[] starts(int[] groupOf, int size) {
        int[] starts = new int[size + 1];
        for (int group : groupOf) {
            starts[group + 1]++;
        }
        for (int group = 0; group < size; group++) {
            starts[group + 1] += starts[group];
        }
        return starts;
    }

    /** A counting sort. */
    static int[] sortStably(int[] rows, int[] groupOf, int size) {
        int[] next = starts(groupOf, size);
        int[] sorted = new int[rows.length];
        for (int row : rows) {
            sorted[next[groupOf[row]]++] = row;
        }
        return sorted;
    }

    public int rows() {
        return groupOf.length;
    }

    public int[] groups() {
        return groupOf;
    }

    public int groupOf(int row) {
        return groupOf[row];
    }

    public int size() {
        return size;
    }
}
