package dev.partita.io.read.sheet;

import dev.partita.io.read.table.NumberBuffer;
import dev.partita.io.read.table.OddRow;
import dev.partita.io.read.table.RowBlock;
import dev.partita.io.read.table.SummaryWords;
import dev.partita.io.read.table.Tally;
import dev.partita.io.support.Words;
import dev.partita.problem.Warning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/**
 * Finds the rows that sum up others. A word alone does not settle it, since "Total" may be a kind of operation and "SD" a
 * state: the row must also hold a summary of the rows above it, wherever that word stands in the block.
 */
final class SummaryRows {
    private final List<Tally> all = new ArrayList<>();
    private final List<Tally> sinceLast = new ArrayList<>();
    private final Set<String> ordinaryWords = new HashSet<>();

    /** The first place of each strong word in an unused column that was not confirmed; empty once it has come twice. */
    private final Map<String, String> doubtful = new LinkedHashMap<>();

    SummaryRows(int columns) {
        for (int column = 0; column < columns; column++) {
            all.add(new Tally());
            sinceLast.add(new Tally());
        }
    }

    Tally tally(int column) {
        return all.get(column);
    }

    /** Returns the candidates that are summaries, and counts the other rows, less those to be {@code ignored}. */
    List<OddRow> find(RowBlock block, List<OddRow> candidates, BitSet ignored) {
        List<OddRow> found = candidates.isEmpty() ? List.of() : confirmed(block, candidates, ignored);
        BitSet left = (BitSet) ignored.clone();
        found.forEach(row -> left.set(row.row()));
        int afterLast = found.isEmpty() ? 0 : found.get(found.size() - 1).row();
        for (int column = 0; column < all.size(); column++) {
            all.get(column).add(left.isEmpty() ? block.tally(column) : tally(block, column, 0, block.rows(), left));
            if (!found.isEmpty()) {
                sinceLast.set(column, new Tally());
            }
            sinceLast
                    .get(column)
                    .add(left.isEmpty() ? block.tally(column) : tally(block, column, afterLast, block.rows(), left));
        }

        return found;
    }

    private static Tally tally(RowBlock block, int column, int from, int to, BitSet ignored) {
        Tally tally = new Tally();
        for (int start = ignored.nextClearBit(from);
                start < to && block.column(column) instanceof NumberBuffer numbers; ) {
            int end = ignored.nextSetBit(start) < 0 ? to : Math.min(to, ignored.nextSetBit(start));
            tally.add(numbers, start, end);
            start = ignored.nextClearBit(end);
        }
        return tally;
    }

    private List<OddRow> confirmed(RowBlock block, List<OddRow> candidates, BitSet ignored) {
        List<OddRow> possible = candidates.stream()
                .filter(row -> !ordinaryWords.contains(row.text()))
                .toList();
        BitSet verified = verified(block, possible, ignored, Tally::isSummarisedBy);
        Map<String, Integer> counts = new HashMap<>();
        for (OddRow row : candidates) {
            counts.merge(row.text(), 1, Integer::sum);
            if (!verified.get(row.row())) {
                ordinaryWords.add(row.text());
            }
        }
        List<OddRow> found = new ArrayList<>();
        for (OddRow row : candidates) {
            OddRow last = found.isEmpty() ? null : found.get(found.size() - 1);
            boolean follows = last != null
                    && last.row() == row.row() - 1
                    && !last.text().equals(row.text())
                    && counts.getOrDefault(row.text(), 0) <= counts.getOrDefault(last.text(), 0);
            if (row.reason() == OddRow.Reason.SUMMARY
                    || follows
                    || (!ordinaryWords.contains(row.text()) && SummaryWords.hasStrongWord(row.text()))) {
                found.add(row);
            } else if (row.reason() == OddRow.Reason.SUMMARY_BESIDE
                    && SummaryWords.match(row.text()) == SummaryWords.Match.STRONG) {
                doubtful.merge(row.text(), block.place(row.row()), (first, second) -> "");
            }
        }
        return found.isEmpty()
                ? found
                : withLeading(
                        found,
                        possible,
                        verified(
                                block,
                                possible,
                                ignored,
                                (tally, value) -> tally.isSummarisedBy(value) || tally.isBoundedBy(value)));
    }

    /** Counts and extremes are too easily met by chance to stand alone, but may lead up to a summary. */
    private static List<OddRow> withLeading(List<OddRow> found, List<OddRow> candidates, BitSet described) {
        TreeMap<Integer, OddRow> all = new TreeMap<>();
        found.forEach(row -> all.put(row.row(), row));
        Set<String> undescribed = new HashSet<>();
        candidates.stream().filter(row -> !described.get(row.row())).forEach(row -> undescribed.add(row.text()));
        for (int i = candidates.size() - 1; i >= 0; i--) {
            OddRow row = candidates.get(i);
            if (all.containsKey(row.row() + 1) && !undescribed.contains(row.text())) {
                all.put(row.row(), row);
            }
        }
        return List.copyOf(all.values());
    }

    /** The candidates whose every number summarises its column: over all the rows above, or those since the last candidate. */
    private BitSet verified(RowBlock block, List<OddRow> candidates, BitSet ignored, BiPredicate<Tally, Double> fits) {
        BitSet present = new BitSet();
        BitSet failed = new BitSet();
        for (int column = 0; column < all.size(); column++) {
            Tally above = new Tally();
            Tally group = new Tally();
            above.add(all.get(column));
            group.add(sinceLast.get(column));
            int from = 0;
            for (int i = 0; i < candidates.size() && block.column(column) instanceof NumberBuffer numbers; i++) {
                int row = candidates.get(i).row();
                if (ignored.nextClearBit(from) < row) {
                    Tally between = tally(block, column, from, row, ignored);
                    above.add(between);
                    group = from == 0 ? group : new Tally();
                    group.add(between);
                }
                from = row + 1;
                double value = numbers.value(row);
                if (!Double.isNaN(value)) {
                    (fits.test(above, value) || fits.test(group, value) ? present : failed).set(row);
                }
            }
        }
        present.andNot(failed);
        return present;
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        String cure = " was analysed as data. If it sums up the others, leave it out with 'skip' or 'range'.";
        doubtful.forEach((word, place) -> {
            if (!place.isEmpty()) {
                warnings.add(new Warning(
                        "total_row", "The row at " + place + " is marked " + Words.quote(word) + " and" + cure));
            }
        });

        return warnings;
    }
}
