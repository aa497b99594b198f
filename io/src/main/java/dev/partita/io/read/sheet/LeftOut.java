package dev.partita.io.read.sheet;

import dev.partita.io.read.table.OddRow;
import dev.partita.io.read.table.RowBlock;
import dev.partita.io.support.Words;
import dev.partita.problem.Warning;
import java.util.List;
import java.util.StringJoiner;

/** Rows of one kind that were not data: how many, and the first few. */
final class LeftOut {
    private static final int NAMED = 8;

    private final StringJoiner first = new StringJoiner(", ");
    private long count;

    void add(RowBlock block, OddRow row) {
        if (count++ < NAMED) {
            first.add(block.place(row.row()) + " (" + Words.quote(row.text()) + ")");
        }
    }

    long count() {
        return count;
    }

    /** The wording has %s for the rows. */
    List<Warning> warnings(String code, String wording) {
        return count == 0
                ? List.of()
                : List.of(new Warning(
                        code,
                        wording.replace("%s", first + (count > NAMED ? " and " + (count - NAMED) + " more" : ""))));
    }
}
