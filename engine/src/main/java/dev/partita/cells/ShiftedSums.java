package dev.partita.cells;

import dev.partita.support.Vectors;
import dev.partita.table.NumberColumn;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The fast way to summarise a lone unweighted response: sums of deviations, and of their squares, from a value of the
 * cell. If that value proves far from the mean, the rows are read again about the mean (Chan, Golub and LeVeque 1983).
 */
final class ShiftedSums {
    static final int STRIDE = 8;

    private static final int COUNT = 0;
    private static final int SHIFT = 1;
    private static final int SUM = 2;
    private static final int SQUARES = 3;
    private static final int SHIFT_REMAINDER = 4;
    private static final int SUM_ROUNDING = 5;
    private static final int SQUARES_ROUNDING = 6;

    private final CellLocator locator;
    private final NumberColumn response;
    private final IntConsumer unusable;
    private double[] sums = new double[0];

    /** {@code unusable} hears of each row whose value is missing or out of range. */
    ShiftedSums(CellLocator locator, NumberColumn response, IntConsumer unusable) {
        this.locator = locator;
        this.response = response;
        this.unusable = unusable;
    }

    Moments summarise(int from, int to) {
        pass(from, to);
        if (cancels()) {
            for (int at = 0; at < sums.length; at += STRIDE) {
                if (sums[at + COUNT] > 0) {
                    double[] mean = mean(at, new double[2]);
                    Arrays.fill(sums, at, at + STRIDE, 0);
                    setShift(at, mean[0], mean[1]);
                }
            }
            pass(from, to);
        }
        Moments moments = new Moments(0, 1, locator.slotCount());
        double[] mean = new double[2];
        for (int slot = 0, at = 0; slot < locator.slotCount(); slot++, at += STRIDE) {
            if (sums[at + COUNT] > 0) {
                moments.add(slot, sums[at + COUNT], sums[at + COUNT], mean(at, mean), 0);
                moments.addResponseSquares(slot, Math.max(0, squaresAboutMean(at)));
            }
        }
        return moments;
    }

    private double[] mean(int at, double[] pair) {
        double step = sums[at + SHIFT_REMAINDER] + (sums[at + SUM] + sums[at + SUM_ROUNDING]) / sums[at + COUNT];
        pair[0] = sums[at + SHIFT] + step;
        pair[1] = Vectors.roundingOfSum(sums[at + SHIFT], step, pair[0]);
        return pair;
    }

    private double squaresAboutMean(int at) {
        double sum = sums[at + SUM] + sums[at + SUM_ROUNDING];
        return (sums[at + SQUARES] - sum * sum / sums[at + COUNT]) + sums[at + SQUARES_ROUNDING];
    }

    private boolean cancels() {
        for (int at = 0; at < sums.length; at += STRIDE) {
            if (sums[at + SQUARES] > 32 * squaresAboutMean(at)) {
                return true;
            }
        }
        return false;
    }

    private void pass(int from, int to) {
        for (int start = from; start < to; start += CellLocator.STRIP) {
            int count = Math.min(CellLocator.STRIP, to - start);
            int[] slots = locator.locate(start, count);
            if (sums.length < locator.slotCount() * STRIDE) {
                int known = sums.length;
                sums = Arrays.copyOf(sums, Math.max(locator.slotCount() * STRIDE, 2 * known));
                for (int at = known; at < sums.length; at += STRIDE) {
                    sums[at + SHIFT] = Double.NaN;
                }
            }
            if (response.remainders() == null) {
                addDoubles(slots, start, count);
            } else {
                addDecimals(slots, start, count, response.remainders());
            }
        }
    }

    private void addDoubles(int[] slots, int start, int count) {
        double[] values = response.values();
        double[] cells = sums;
        for (int i = 0; i < count; i++) {
            int at = slots[i] * STRIDE;
            double deviation = values[start + i] - cells[at + SHIFT];
            if (Math.abs(deviation) <= RowValues.LARGEST) {
                cells[at + COUNT]++;
                cells[at + SUM] += deviation;
                cells[at + SQUARES] += deviation * deviation;
            } else {
                addUnusual(at, start + i);
            }
        }
    }

    /** Values known beyond a double deserve sums that keep their rounding errors too. */
    private void addDecimals(int[] slots, int start, int count, double[] remainders) {
        double[] values = response.values();
        double[] cells = sums;
        for (int i = 0; i < count; i++) {
            int at = slots[i] * STRIDE;
            double deviation =
                    (values[start + i] - cells[at + SHIFT]) + (remainders[start + i] - cells[at + SHIFT_REMAINDER]);
            if (Math.abs(deviation) <= RowValues.LARGEST) {
                double sum = cells[at + SUM] + deviation;
                double squares = cells[at + SQUARES] + deviation * deviation;
                cells[at + COUNT]++;
                cells[at + SUM_ROUNDING] += deviation - (sum - cells[at + SUM]);
                cells[at + SQUARES_ROUNDING] += deviation * deviation - (squares - cells[at + SQUARES]);
                cells[at + SUM] = sum;
                cells[at + SQUARES] = squares;
            } else {
                addUnusual(at, start + i);
            }
        }
    }

    /** A cell starts with a shift of NaN, so that one test finds its first value, missing values and those out of range. */
    private void addUnusual(int at, int row) {
        double value = response.value(row);
        if (!(Math.abs(value + response.remainder(row)) <= RowValues.LARGEST)) {
            unusable.accept(row);
            return;
        }
        if (Double.isNaN(sums[at + SHIFT])) {
            setShift(at, value, response.remainder(row));
        }
        double deviation = value - sums[at + SHIFT];
        sums[at + COUNT]++;
        sums[at + SUM] += deviation;
        sums[at + SQUARES] += deviation * deviation;
    }

    private void setShift(int at, double value, double remainder) {
        sums[at + SHIFT] = value;
        sums[at + SHIFT_REMAINDER] = response.remainders() == null ? 0 : remainder;
    }
}
