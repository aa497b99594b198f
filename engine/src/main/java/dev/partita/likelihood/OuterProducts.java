package dev.partita.likelihood;

import dev.partita.support.Vectors;
import dev.partita.support.Work;

/** Adds outer products to the last rows and columns of a lower triangle. Long ones go in many at a time, to save passes over it. */
final class OuterProducts {
    static final int LONG = 24;
    private static final int PANEL = 64;
    private static final int PARTS = 8;

    private final double[][] lower;
    private final int from;
    private final int size;
    private final double[][] lefts;
    private final double[][] rights;
    private int waiting;

    OuterProducts(double[][] lower, int from) {
        this.lower = lower;
        this.from = from;
        size = lower.length - from;
        lefts = new double[size < LONG ? 0 : PANEL][];
        rights = new double[lefts.length][];
    }

    /** The two vectors start at these places of one array. Call {@link #finish} after the last. */
    void add(double[] values, int left, int right) {
        if (lefts.length == 0) {
            for (int i = 0; i < size; i++) {
                double[] target = lower[from + i];
                for (int j = 0; j <= i; j++) {
                    target[from + j] += values[left + i] * values[right + j];
                }
            }
            return;
        }
        if (lefts[waiting] == null) {
            lefts[waiting] = new double[size];
            rights[waiting] = new double[lower.length];
        }
        System.arraycopy(values, left, lefts[waiting], 0, size);
        System.arraycopy(values, right, rights[waiting], from, size);
        if (++waiting == PANEL) {
            finish();
        }
    }

    void finish() {
        if (waiting > 0) {
            Work.share((double) waiting * size * size, PARTS, part -> {
                double[] multiples = new double[waiting];
                for (int i = part; i < size; i += PARTS) {
                    for (int k = 0; k < waiting; k++) {
                        multiples[k] = lefts[k][i];
                    }
                    Vectors.addRows(lower[from + i], from, from + i + 1, multiples, rights, waiting);
                }
            });
            waiting = 0;
        }
    }
}
