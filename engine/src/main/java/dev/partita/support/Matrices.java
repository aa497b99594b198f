package dev.partita.support;

import java.util.Arrays;

/** Products of matrices that are held as rows. */
public final class Matrices {
    /** So many rows of the right matrix stay in the cache while every row of the left one uses them. */
    private static final int PANEL = 64;

    private Matrices() {}

    /** The entries of a matrix that is not held as rows. */
    public interface Entries {
        double at(int row, int column);
    }

    public static double[][] product(double[][] left, double[][] right) {
        return product(left.length, (row, column) -> left[row][column], right);
    }

    /** Each entry is summed by one thread in one order, so the bits do not depend on the cores. */
    public static double[][] product(int rows, Entries left, double[][] right) {
        int width = right.length == 0 ? 0 : right[0].length;
        double[][] product = new double[rows][width];
        int parts = right.length > PANEL ? 8 : 1;
        for (int start = 0; start < right.length; start += PANEL) {
            int from = start;
            double[][] panel = Arrays.copyOfRange(right, from, Math.min(right.length, from + PANEL));
            Work.share(2.0 * PANEL * rows * width, parts, part -> {
                double[] multiples = new double[panel.length];
                for (int row = rows * part / parts; row < rows * (part + 1) / parts; row++) {
                    for (int i = 0; i < multiples.length; i++) {
                        multiples[i] = left.at(row, from + i);
                    }
                    Vectors.addRows(product[row], 0, width, multiples, panel, panel.length);
                }
            });
        }
        return product;
    }
}
