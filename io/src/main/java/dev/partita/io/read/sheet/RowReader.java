package dev.partita.io.read.sheet;

import dev.partita.ColumnUse;
import dev.partita.io.read.table.BadValue;
import dev.partita.io.read.table.ColumnBuffer;
import dev.partita.io.read.table.OddRow;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.read.table.RowBlock;
import dev.partita.io.read.table.SpreadsheetErrors;
import dev.partita.io.read.table.SummaryWords;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a row into a block, and marks it there if it may not be data. It keeps nothing, so threads can share it. */
public final class RowReader {
    /** How many columns that are not in use are watched for the word of a summary. Such words stand at the left. */
    private static final int WATCHED = 4;

    private final List<ColumnUse> uses;
    private final int[] positions;
    private final List<String> header;
    private final long lastHeaderLine;
    private final boolean hasComments;
    private final ReadOptions options;
    private final int[] watched;

    /** The cells of the first rows that have numbers. A row that starts with one of them is data, however wrong its values. */
    private final Supplier<Set<String>> firstLabels;

    RowReader(
            List<ColumnUse> uses,
            int[] positions,
            List<String> header,
            long lastHeaderLine,
            boolean hasComments,
            Supplier<Set<String>> firstLabels,
            ReadOptions options) {
        this.firstLabels = firstLabels;
        this.uses = uses;
        this.positions = positions;
        this.header = header;
        this.lastHeaderLine = lastHeaderLine;
        this.hasComments = hasComments;
        this.options = options;
        BitSet unused = new BitSet();
        unused.set(Math.min(header.size(), options.region().firstColumn() - 1), header.size());
        for (int position : positions) {
            unused.clear(position);
        }
        watched = new int[Math.min(WATCHED, unused.cardinality())];
        for (int i = 0; i < watched.length; i++) {
            watched[i] = unused.nextSetBit(i == 0 ? 0 : watched[i - 1] + 1);
        }
    }

    /** If not, every row after an ordinary one is ordinary too. */
    public boolean watchesColumns() {
        return watched.length > 0;
    }

    /** Whether a row of the right shape, after another like it, can go straight into its block if its values can be read. */
    public boolean isOrdinary(SheetRow row) {
        for (int column : watched) {
            if (row.mayNameSummary(column)) {
                return false;
            }
        }
        return row.line() > lastHeaderLine;
    }

    /** Returns false for a blank row, which is not added. {@code afterGap} says that one came before. */
    public boolean read(SheetRow row, RowBlock block, int offset, boolean afterGap) {
        int first = -1;
        int filled = 0;
        for (int column = Math.min(row.width(), options.region().lastColumn()) - 1;
                options.region().hasColumn(column);
                column--) {
            first = row.isBlank(column) ? first : column;
            filled += row.isBlank(column) ? 0 : 1;
        }
        if (filled == 0) {
            return false;
        }
        int index = block.addRow(offset);
        BadValue bad = null;
        boolean hasNumber = false;
        boolean isLabelled = true;
        for (int use = 0; use < positions.length; use++) {
            ColumnBuffer target = block.column(use);
            try {
                row.read(positions[use], target, index);
            } catch (BadValue value) {
                target.setMissing(index);
                bad = bad == null ? value : bad;
            }
            hasNumber |= uses.get(use).numeric() && !target.isMissing(index);
            isLabelled &= uses.get(use).numeric() || !target.isMissing(index);
        }
        boolean whole = bad == null && row.hasShapeOfData();
        String lead = row.line() <= lastHeaderLine || first == 0 || !hasNumber || !whole ? row.text(first) : "";
        OddRow.Reason reason =
                row.line() <= lastHeaderLine ? OddRow.Reason.ASIDE : comment(lead, first, whole && hasNumber);
        if (reason == null && !hasNumber) {
            reason = words(row, lead, first, filled == 1, whole, afterGap);
        }
        if (reason != null) {
            block.mark(reason, lead);
        } else if (!markSummary(row, block, first, whole && isLabelled)) {
            row.requireShapeOfData();
            if (bad != null) {
                throw block.refusal(bad);
            }
        }
        return true;
    }

    private boolean isUsedLabel(int column) {
        for (int use = 0; use < positions.length; use++) {
            if (positions[use] == column) {
                return !uses.get(use).numeric();
            }
        }
        return false;
    }

    private OddRow.@Nullable Reason comment(String lead, int first, boolean likeData) {
        if (first > 0 || !lead.startsWith("#") || options.missing().matches(lead) || SpreadsheetErrors.isError(lead)) {
            return null;
        }
        if (!likeData || lead.startsWith("# ")) {
            return hasComments || lead.startsWith("# ") ? OddRow.Reason.ASIDE : null;
        }
        return !hasComments ? null : isUsedLabel(0) ? OddRow.Reason.MARKED : OddRow.Reason.ASIDE;
    }

    /** For a row without a number in any column that needs one. A value that is merely wrong or missing gives null. */
    private OddRow.@Nullable Reason words(
            SheetRow row, String lead, int first, boolean lone, boolean whole, boolean afterGap) {
        if (!whole
                && Arrays.stream(positions)
                        .allMatch(column ->
                                column >= header.size() || row.text(column).equalsIgnoreCase(header.get(column)))) {
            return afterGap ? OddRow.Reason.NOTE : OddRow.Reason.HEADER;
        }
        boolean prose = lead.indexOf(' ') > 0 && !SampleRow.looksNumeric(lead);
        if (lead.matches("(?is)(\\*+|notes?:|n\\.?b\\.?:? |source:|comments?:|remarks?:).*[a-z].*")
                || (prose && lone && !whole)) {
            return afterGap ? OddRow.Reason.NOTE : OddRow.Reason.ASIDE;
        }
        if (!afterGap || SampleRow.looksNumeric(lead)) {
            return null;
        }
        if (lone && whole) {
            return isUsedLabel(first) ? OddRow.Reason.LONE_LABEL : prose ? OddRow.Reason.NOTE : null;
        }
        boolean allWords =
                IntStream.range(first, row.width()).noneMatch(column -> SampleRow.looksNumeric(row.text(column)));
        return whole || !(allWords || prose)
                ? null
                : isUsedLabel(first)
                                && row.hasShapeOfData()
                                && firstLabels.get().contains(lead)
                        ? null
                        : OddRow.Reason.NOTE;
    }

    /** Tells whether the row is a summary for certain. Words in the labels that are used are found with the block. */
    private boolean markSummary(SheetRow row, RowBlock block, int first, boolean likeData) {
        for (int position : positions) {
            if (!row.summaryFormula(position).isEmpty()) {
                block.mark(OddRow.Reason.SUMMARY, "=" + row.summaryFormula(position));
                return true;
            }
        }
        for (int column : likeData
                ? watched
                : IntStream.concat(Arrays.stream(watched), Arrays.stream(positions))
                        .toArray()) {
            SummaryWords.Match match =
                    row.mayNameSummary(column) ? SummaryWords.match(row.text(column)) : SummaryWords.Match.NONE;
            if (match != SummaryWords.Match.NONE) {
                boolean certain = !likeData
                        && column == first
                        && match == SummaryWords.Match.STRONG
                        && !(isUsedLabel(column) && row.hasShapeOfData());
                if (certain || !isUsedLabel(column)) {
                    block.mark(certain ? OddRow.Reason.SUMMARY : OddRow.Reason.SUMMARY_BESIDE, row.text(column));
                    return certain;
                }
            }
        }
        return false;
    }
}
