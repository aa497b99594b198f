package dev.partita.io.read.sheet;

import dev.partita.io.read.table.LabelBuffer;
import dev.partita.io.read.table.NumberBuffer;
import dev.partita.io.read.table.RowBlock;
import dev.partita.io.read.table.Tally;
import dev.partita.problem.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** Suspects summaries by their numbers alone, so in any language or without a label. Chance could do it too, so it only warns. */
final class UnnamedSummaries {
    private static final int MOST_ROWS = 2000;
    private static final int MOST_TRAILING = 8;

    /** How often data may match by chance: in several groups or columns at once, and for a row that its lone label already sets apart. */
    private static final double CHANCE_OF_SEVERAL = 2e-4;

    private static final double CHANCE_OF_LONE_ROW = 1e-2;

    private final RowBlock block;
    private final List<LabelBuffer> labels = new ArrayList<>();

    private UnnamedSummaries(RowBlock block) {
        this.block = block;
        for (int column = 0; column < block.width(); column++) {
            if (block.column(column) instanceof LabelBuffer buffer) {
                labels.add(buffer);
            }
        }
    }

    /** For the last block so far, given the tally of each column up to its end. Groups are followed only if it is the first too. */
    static List<Warning> warnings(RowBlock block, boolean isFirst, IntFunction<Tally> tallies) {
        UnnamedSummaries sheet = new UnnamedSummaries(block);
        BitSet rows = sheet.inEveryColumn(tallies);
        boolean grouped = isFirst && block.rows() <= MOST_ROWS && !sheet.labels.isEmpty();
        for (int column = 0; grouped && rows.isEmpty() && column < block.width(); column++) {
            if (block.column(column) instanceof NumberBuffer numbers) {
                rows.or(sheet.lastOfEachGroup(numbers));
                rows.or(sheet.trailing(numbers));
            }
        }
        return rows.isEmpty() ? List.of() : List.of(sheet.warning(rows));
    }

    /** Those of the last rows whose numbers, two or more, each sum up their column above it. */
    private BitSet inEveryColumn(IntFunction<Tally> tallies) {
        Tally[] above = new Tally[block.width()];
        Arrays.setAll(above, tallies);
        BitSet found = new BitSet();
        for (int row = block.rows() - 1; row >= Math.max(0, block.rows() - MOST_TRAILING); row--) {
            double chance = 1;
            int count = 0;
            for (int column = 0; column < above.length; column++) {
                if (block.column(column) instanceof NumberBuffer numbers && !numbers.isMissing(row)) {
                    above[column] = above[column].without(numbers.value(row));
                    chance *= above[column].chanceOfSummary(numbers.value(row));
                    count++;
                }
            }
            found.set(row, count > 1 && chance < CHANCE_OF_SEVERAL);
        }
        return found;
    }

    private Warning warning(BitSet rows) {
        StringJoiner places = new StringJoiner(", ", "", rows.cardinality() > MOST_TRAILING ? " and more" : "");
        rows.stream().limit(MOST_TRAILING).forEach(row -> places.add(block.place(row)));
        return new Warning(
                "total_row",
                "The numbers at " + places
                        + " equal a mean, total or the like of rows above, and were analysed as data."
                        + " If these and any rows below are summaries, leave them out with 'skip' or 'range'.");
    }

    /** The last row of every group, if each sums up the rest of its group. */
    private BitSet lastOfEachGroup(NumberBuffer numbers) {
        BitSet lasts = new BitSet();
        BitSet seen = new BitSet();
        double chance = 1;
        for (int last = block.rows() - 1; last >= 0; last = seen.previousClearBit(last - 1)) {
            if (numbers.isMissing(last) || !isLabelled(last)) {
                continue;
            }
            Tally others = new Tally();
            for (int row = 0; row < last; row++) {
                if (hasSameLabels(row, last)) {
                    seen.set(row);
                    others.add(numbers, row, row + 1);
                }
            }
            chance *= others.chanceOfSummary(numbers.value(last));
            if (Double.isNaN(chance)) {
                return new BitSet();
            }
            lasts.set(last);
        }
        return chance < CHANCE_OF_SEVERAL ? lasts : new BitSet();
    }

    /** Of the last rows, which each have a label of their own, those that sum up all the others. */
    private BitSet trailing(NumberBuffer numbers) {
        int first = block.rows();
        while (first > Math.max(0, block.rows() - MOST_TRAILING) && hasNewLabel(first - 1)) {
            first--;
        }
        BitSet found = new BitSet();
        // Where most rows have a label of their own, one more says nothing.
        if (first < block.rows() && first > 0 && !hasNewLabel(first - 1)) {
            Tally others = new Tally();
            others.add(numbers, 0, first);
            for (int row = first; row < block.rows(); row++) {
                found.set(row, others.chanceOfSummary(numbers.value(row)) < CHANCE_OF_LONE_ROW);
            }
        }
        return found;
    }

    private boolean isLabelled(int row) {
        for (LabelBuffer column : labels) {
            if (column.isMissing(row)) {
                return false;
            }
        }
        return true;
    }

    private boolean hasSameLabels(int row, int other) {
        for (LabelBuffer column : labels) {
            if (!Objects.equals(column.label(row), column.label(other))) {
                return false;
            }
        }
        return true;
    }

    private boolean hasNewLabel(int row) {
        for (LabelBuffer column : labels) {
            int earlier = row - 1;
            while (earlier >= 0 && !Objects.equals(column.label(earlier), column.label(row))) {
                earlier--;
            }
            if (earlier < 0 && isLabelled(row)) {
                return true;
            }
        }
        return false;
    }
}
