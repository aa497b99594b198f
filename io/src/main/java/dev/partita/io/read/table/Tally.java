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
        return DoubleStream.of(summaries()).anyMatch(summary -> Math.abs(summary - value) <= rounding);
    }

    private double variance() {
        return Math.max(0, squares - sum * sum / count) / (count - 1);
    }

    private double[] summaries() {
        double variance = variance();
        return new double[] {
            sum,
            sum / count,
            Math.sqrt(variance),
            Math.sqrt(variance / count),
            Math.sqrt(variance * (count - 1) / count),
            variance
        };
    }

    private static double rounding(double value) {
        int decimals =
                Math.max(0, BigDecimal.valueOf(value).stripTrailingZeros().scale());
        return 0.501 * Math.pow(10, -decimals) + 1e-9 * Math.abs(value);
    }

    /**
     * If a value is a summary of these or their count, to the digits that it shows: about how often one more value like them would
     * meet that summary or a less likely one. Else NaN.
     */
    public double chanceOfSummary(double value) {
        double[] summaries = summaries();
        double nearest = count;
        for (double summary : summaries) {
            nearest = Math.abs(value - summary) < Math.abs(value - nearest) ? summary : nearest;
        }
        double miss = Math.abs(value - nearest);
        // No value shows less than its units, which spares nearly all others the search for their digits.
        if (count < 3 || !(miss <= 0.51 + 1e-9 * Math.abs(value)) || miss > rounding(value)) {
            return Double.NaN;
        }
        // A summary is not rounded to one digit, but small counts and ratings look so.
        if (miss > 1e-9 * Math.abs(value) && 10 * rounding(value) > Math.abs(value) / 2) {
            return Double.NaN;
        }
        double density = density(count) > density(nearest) ? 0 : density(count);
        for (double summary : summaries) {
            density += density(summary) > density(nearest) ? 0 : density(summary);
        }
        return Math.min(1, 2 * rounding(value) * density);
    }

    /** As high as the normal density of these values, with tails that are the heavier the fewer they are. */
    private double density(double at) {
        double spread = Math.sqrt(variance());
        return 0.4 / spread / (1 + Math.pow((at - sum / count) / (spread * (1 + 2 / count)), 4));
    }

    /** Whether a value is the count of these or one of their extremes. */
    public boolean isBoundedBy(double value) {
        return value == count || value == lowest || value == highest;
    }

    /** The count and moments without one of the values. */
    public Tally without(double value) {
        Tally rest = new Tally();
        rest.count = count - 1;
        rest.sum = sum - value;
        rest.squares = squares - value * value;
        return rest;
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
