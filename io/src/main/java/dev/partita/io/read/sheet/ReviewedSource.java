package dev.partita.io.read.sheet;

import dev.partita.ColumnUse;
import dev.partita.io.read.table.ColumnBuffer;
import dev.partita.io.read.table.ColumnNames;
import dev.partita.io.read.table.DataSource;
import dev.partita.io.read.table.ForwardingSource;
import dev.partita.io.read.table.LabelBuffer;
import dev.partita.io.read.table.NumberBuffer;
import dev.partita.io.read.table.OddRow;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.read.table.Reading;
import dev.partita.io.read.table.RowBlock;
import dev.partita.io.read.table.SummaryWords;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Does for any source what depends on the order of its rows: leaves out those that are not data, and fills labels down. */
public final class ReviewedSource extends ForwardingSource {
    private final DataSource source;
    private final List<String> fill;
    private final boolean isSheet;
    private final LeftOut asides = new LeftOut();
    private final LeftOut headers = new LeftOut();
    private final LeftOut totals = new LeftOut();
    private final Set<String> notes = new LinkedHashSet<>();
    private final BitSet filled = new BitSet();
    private List<ColumnUse> uses = List.of();
    private SummaryRows summaries = new SummaryRows(0);
    private @Nullable RowBlock above;
    private boolean hasData;

    /** As of the last block. */
    private List<Warning> unnamedSummaries = List.of();

    /** A note below the data, which becomes a title if more data follow. */
    private String title = "";

    public ReviewedSource(DataSource source, ReadOptions options) {
        super(source);
        this.source = source;
        fill = options.fill().orElse(List.of());
        isSheet = List.of("text", "xlsx").contains(source.reading().format());
    }

    @Override
    public Blocks read(List<ColumnUse> used) throws IOException {
        uses = used;
        summaries = new SummaryRows(uses.size());
        for (String name : fill) {
            String column = ColumnNames.column(name, columnNames(), "fill");
            IntStream.range(0, uses.size())
                    .filter(use -> uses.get(use).name().equals(column))
                    .forEach(filled::set);
        }
        return source.read(uses);
    }

    @Override
    public boolean isSettled(RowBlock block) {
        block.tally(block.width() - 1);
        return filled.isEmpty() && (!isSheet || block.isPlain());
    }

    @Override
    public void review(RowBlock block) {
        boolean settled = isSettled(block);
        BitSet removed = new BitSet();
        List<OddRow> candidates = settled || !isSheet ? List.of() : sortOut(block, removed);
        for (OddRow row : summaries.find(block, candidates, removed)) {
            totals.add(block, row);
            removed.set(row.row());
        }
        refuseSecondTable(block, removed);
        if (!settled) {
            fillDown(block, removed);
            block.remove(removed);
        }
        if (block.rows() > 0) {
            unnamedSummaries = isSheet ? UnnamedSummaries.warnings(block, above == null, summaries::tally) : List.of();
        }
        remember(block);
    }

    /** Marks the rows that are words, and returns those that may be summaries. */
    private List<OddRow> sortOut(RowBlock block, BitSet removed) {
        Map<Integer, OddRow> candidates = new TreeMap<>();
        BitSet odd = new BitSet();
        block.oddRows().forEach(row -> odd.set(row.row()));
        Set<String> labels = new HashSet<>();
        for (int column = 0; column < block.width(); column++) {
            Map<String, Boolean> isSummary = new HashMap<>();
            for (int row = 0; row < block.rows() && block.column(column) instanceof LabelBuffer buffer; row++) {
                String label = buffer.label(row);
                if (label != null && !odd.get(row)) {
                    labels.add(label);
                    if (isSummary.computeIfAbsent(label, text -> SummaryWords.match(text) != SummaryWords.Match.NONE)) {
                        candidates.put(row, new OddRow(row, OddRow.Reason.SUMMARY_LABEL, label));
                    }
                }
            }
        }
        for (OddRow row : block.oddRows()) {
            switch (row.reason()) {
                case SUMMARY, SUMMARY_LABEL, SUMMARY_BESIDE -> candidates.put(row.row(), row);
                case MARKED ->
                    removed.set(
                            row.row(), labels.contains(row.text().substring(1).strip()));
                case LONE_LABEL -> removed.set(row.row(), !labels.contains(row.text()));
                case ASIDE, NOTE, HEADER -> removed.set(row.row());
            }
            if (removed.get(row.row())) {
                (row.reason() == OddRow.Reason.HEADER ? headers : asides).add(block, row);
            }
        }
        return List.copyOf(candidates.values());
    }

    private void refuseSecondTable(RowBlock block, BitSet removed) {
        int from = 0;
        for (OddRow row : block.oddRows()) {
            if ((row.reason() == OddRow.Reason.NOTE || row.reason() == OddRow.Reason.LONE_LABEL)
                    && removed.get(row.row())) {
                seeData(block, removed.nextClearBit(from), row.row());
                from = row.row();
                title = hasData && title.isEmpty() ? Words.quote(row.text()) + " at " + block.place(row.row()) : title;
            }
        }
        seeData(block, removed.nextClearBit(from), block.rows());
    }

    private void seeData(RowBlock block, int row, int end) {
        if (row < end && !title.isEmpty()) {
            throw ErrorCode.BAD_DATA.refuse(
                    "More data follow " + title + ", from " + block.place(row)
                            + ", so the sheet seems to have a second table (second_table). Choose one with 'range', as in A1:F40; or, if they are one, list the lines between them in 'skip'.");
        }
        hasData |= row < end;
    }

    private void fillDown(RowBlock block, BitSet removed) {
        for (int column = 0; column < block.width(); column++) {
            ColumnBuffer buffer = block.column(column);
            ColumnBuffer from = above == null ? null : above.column(column);
            int previous = 0;
            for (int row = removed.nextClearBit(0); row < block.rows(); row = removed.nextClearBit(row + 1)) {
                String label = isSheet && buffer instanceof LabelBuffer labels ? labels.label(row) : null;
                boolean ditto = label != null && LabelBuffer.isDitto(label);
                if (from != null && (ditto || (filled.get(column) && buffer.isBlank(row)))) {
                    buffer.copy(row, from, previous);
                    notes.add((ditto ? "ditto marks" : "blanks") + " in "
                            + Words.quote(uses.get(column).name()) + " take the value above");
                }
                from = buffer;
                previous = row;
            }
        }
    }

    private void remember(RowBlock block) {
        RowBlock last = block.emptyLike(uses, 1);
        for (int column = 0; column < block.width() && block.rows() > 0; column++) {
            last.column(column).copy(0, block.column(column), block.rows() - 1);
            above = last;
            if (block.column(column) instanceof NumberBuffer numbers
                    && !numbers.wordForMissing().isEmpty()) {
                notes.add(Words.quote(numbers.wordForMissing()) + " in "
                        + Words.quote(uses.get(column).name()) + " is read as missing");
            }
        }
    }

    @Override
    public Reading reading() {
        long skipped = asides.count() + headers.count() + totals.count();
        return source.reading()
                .withNotes(notes)
                .withNotes(skipped == 0 ? List.of() : List.of(skipped + " row(s) that are not data were left out"));
    }

    @Override
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(source.warnings());
        warnings.addAll(
                asides.warnings("rows_skipped", "Comments, notes or further rows of the header were left out: %s."));
        warnings.addAll(
                headers.warnings(
                        "second_table",
                        "The header comes again at %s, and the rows below were read as more of the same table. If they are another, choose one with 'range'."));
        warnings.addAll(totals.warnings("total_row", "Rows that sum up others were left out: %s."));
        warnings.addAll(isSheet ? summaries.warnings() : List.of());
        warnings.addAll(unnamedSummaries);
        for (int column = 0; column < uses.size(); column++) {
            for (double code : summaries.tally(column).suspectedCodes()) {
                warnings.add(
                        new Warning(
                                "possibly_missing",
                                LabelBuffer.spelling(code) + " in "
                                        + Words.quote(uses.get(column).name())
                                        + " lies far from the other values, and was analysed as a number. If it means a missing value, list it in 'missing'."));
            }
        }
        return warnings;
    }
}
