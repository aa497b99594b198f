package dev.partita.io.read.text;

import dev.partita.io.read.sheet.RowReader;
import dev.partita.io.read.table.BadValue;
import dev.partita.io.read.table.ReadLimits;
import dev.partita.io.read.table.Region;
import dev.partita.io.read.table.RowBlock;

/** Parses a piece of text into a block. Ordinary rows go straight in; any other is judged as a row of a sheet. */
final class PieceParser {
    private final Tokenizer record;
    private final TextRow row;
    private final RowBlock block;
    private final RowReader reader;
    private final int[] positions;
    private final int named;

    /** A field that an ordinary row does not leave empty: the first number in use. */
    private final int needed;

    PieceParser(Tokenizer record, TextRow row, RowBlock block, RowReader reader, int[] positions, int named) {
        this.record = record;
        this.row = row;
        this.block = block;
        this.reader = reader;
        this.positions = positions;
        this.named = named;
        int use = 0;
        while (use < positions.length - 1 && !block.use(use).numeric()) {
            use++;
        }
        needed = positions[use];
    }

    RowBlock parse(Region region, boolean isCut) {
        boolean afterGap = false;
        while (record.next()) {
            if (isCut && !region.hasLine(row.line())) {
                afterGap = false;
            } else if (isCut || afterGap || !addIfOrdinary()) {
                row.requireWellFormed();
                afterGap = !reader.read(row, block, record.line, afterGap);
            }
        }
        return block;
    }

    private boolean addIfOrdinary() {
        int[] starts = record.starts;
        int[] ends = record.ends;
        if (record.count != named
                || record.malformed
                || record.suspectBreaks > 0
                || record.bytes[starts[0]] == '#'
                || ends[needed] == starts[needed]
                || ends[named - 1] - starts[0] > ReadLimits.FIELD.most()
                || !reader.isOrdinary(row)) {
            return false;
        }
        int index = block.addRow(record.line);
        try {
            for (int use = 0; use < positions.length; use++) {
                row.read(positions[use], block.column(use), index);
            }
            return true;
        } catch (BadValue value) {
            block.dropLastRow();
            return false;
        }
    }
}
