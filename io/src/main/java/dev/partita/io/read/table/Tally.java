package dev.partita.io.read.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The count, moments and two most extreme values at each end of some numbers. */
public final class Tally {
    private double count;
    private double sum;
    private double squares;
    private double lowest = Double.POSITIVE_INFINITY;
    private double nextLowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double nextHighest = Double.NEGATIVE_INFINITY;

    public void add(NumberBuffer column, int from, int to) {
        double values = 0;
        double total = 0;
        double totalSquares = 0;
        for (int row = from; row < to; row++) {
            double value = column.value(row);
            if (!Double.isNaN(value)) {
                values++;
                total += value;
                totalSquares += value * value;
                if (value < nextLowest || value > nextHighest) {
                    widen(value);
                }
            }
        }
        count += values;
        sum += total;
        squares += totalSquares;
    }

    public void add(Tally other) {
        count += other.count;
        sum += other.sum;
        squares += other.squares;
        for (double value : new double[] {other.lowest, other.nextLowest, other.nextHighest, other.highest}) {
            if (Double.isFinite(value)) {
                widen(value);
            }
        }
    }

    private void widen(double value) {
        if (value != lowest) {
            nextLowest = Math.min(nextLowest, Math.max(lowest, value));
            lowest = Math.min(lowest, value);
        }
        if (value != highest) {
            nextHighest = Math.max(nextHighest, Math.min(highest, value));
            highest = Math.max(highest, value);
        }
    }

    /** Whether a value is the sum, mean, sd, se or variance of these, to the digits that it shows. */
    public boolean isSummarisedBy(double value) {
        if (count < 2 || !Double.isFinite(value)) {
            return false;
        }
        double rounding = rounding(value);
        double variance = Math.max(0, squares - sum * sum / count) / (count - 1);
        return DoubleStream.of(
                        sum,
                        sum / count,
                        Math.sqrt(variance),
                        Math.sqrt(variance / count),
                        Math.sqrt(variance * (count - 1) / count),
                        variance)
                .anyMatch(summary -> Math.abs(summary - value) <= rounding);
    }

    private static double rounding(double value) {
        int decimals =
                Math.max(0, BigDecimal.valueOf(value).stripTrailingZeros().scale());
        return 0.501 * Math.pow(10, -decimals) + 1e-9 * Math.abs(value);
    }

    /** About how often one more value like these would be their mean, sum or count to the digits that it shows. NaN if this is none. */
    public double chanceOfSummary(double value) {
        double spread = Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1));
        double distance = Math.abs(value - sum / count);
        // No value shows less than its units, which spares nearly all others the search for their digits.
        double miss = Math.min(distance, Math.min(Math.abs(value - sum), Math.abs(value - count)));
        if (count < 3 || !(miss <= 0.51 + 1e-9 * Math.abs(value)) || miss > rounding(value)) {
            return Double.NaN;
        }
        // The normal density is at most 0.4, and is given a heavier tail here.
        return Math.min(1, 0.8 * rounding(value) / spread / (1 + Math.pow(distance / spread, 4)));
    }

    /** Whether the last of these values is the sum of the others, or their mean more nearly than chance would bring it. */
    public boolean endsInSummary(double last) {
        double mean = (sum - last) / (count - 1);
        double spread = Math.sqrt(Math.max(0, squares / count - sum * sum / (count * count)));
        return count > 3
                && last != 0
                && (Math.abs(sum - 2 * last) <= 1e-9 * Math.abs(last)
                        || (last != Math.rint(last) && Math.abs(last - mean) < 0.005 * spread));
    }

    /** The extremes that are codes such as -999 or 99, and lie further from the other values than twice their range. */
    public List<Double> suspectedCodes() {
        double low = isCode(lowest) ? nextLowest : lowest;
        double high = isCode(highest) ? nextHighest : highest;
        List<Double> codes = new ArrayList<>();
        if (high > low && low - lowest > 2 * (high - low)) {
            codes.add(lowest);
        }
        if (high > low && highest - high > 2 * (high - low)) {
            codes.add(highest);
        }
        return codes;
    }

    private static boolean isCode(double value) {
        for (double nines = 9; nines < 1e10; nines = 10 * nines + 9) {
            double size = Math.abs(value);
            if ((value < 0 || nines > 9)
                    && (size == nines
                            || (nines > 9
                                    && (size == nines - 1
                                            || size == nines / 9 * 8
                                            || size == nines / 9 * 7
                                            || size == nines + 0.9)))) {
                return true;
            }
        }
        return false;
    }
}
