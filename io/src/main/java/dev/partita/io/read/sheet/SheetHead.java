package dev.partita.io.read.sheet;

import dev.partita.ColumnUse;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.support.Words;
import dev.partita.problem.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The header of a table and the first rows below it, and what they tell of its layout. */
public final class SheetHead {
    private static final int JUDGED_ROWS = 40;
    private static final int MOST_HEADER_ROWS = 3;

    private final List<String> written;
    private final List<String> names;
    private final List<SampleRow> rows;
    private final ReadOptions options;
    private final Map<String, List<String>> replicates = new HashMap<>();
    private final List<Warning> warnings = new ArrayList<>();

    public SheetHead(List<String> header, List<SampleRow> rows, ReadOptions options) {
        this.rows = rows;
        this.options = options;
        written = header;
        names = new ArrayList<>(header);
        if (options.ragged()) {
            nameReplicates();
        }
    }

    /** In wide data a name spans the columns of numbers after it that have no name, or the same one. */
    private void nameReplicates() {
        int width = rows.stream()
                .limit(JUDGED_ROWS)
                .mapToInt(row -> row.cells().size())
                .max()
                .orElse(0);
        String owner = "";
        for (int column = 0; column < Math.max(width, written.size()); column++) {
            String name = column < written.size() ? written.get(column) : "";
            if (!owner.isEmpty() && (name.isEmpty() || name.equals(owner)) && isNumeric(column)) {
                List<String> spanned = replicates.computeIfAbsent(owner, key -> new ArrayList<>());
                spanned.add(owner + " (column " + (spanned.size() + 2) + ")");
                names.addAll(Collections.nCopies(Math.max(0, column + 1 - names.size()), ""));
                names.set(column, spanned.get(spanned.size() - 1));
            } else {
                owner = name;
            }
        }
    }

    /** Whether most of the first values of a column are numbers. */
    public boolean isNumeric(int column) {
        int lead = 0;
        for (SampleRow row : rows.subList(0, Math.min(JUDGED_ROWS, rows.size()))) {
            String cell = row.cell(column);
            lead += options.missing().matches(cell) ? 0 : SampleRow.looksNumeric(cell) ? 2 : -1;
        }
        return lead > 0;
    }

    public List<String> names() {
        return names;
    }

    public List<String> replicatesOf(String name) {
        return replicates.getOrDefault(name, List.of());
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** Checks the first values of the columns in use, and returns the reader of their rows. */
    public RowReader reader(List<ColumnUse> uses, int[] positions) {
        int leading = 0;
        while (leading < Math.min(MOST_HEADER_ROWS, rows.size() - 1) && isPartOfHeader(leading, uses, positions)) {
            leading++;
        }
        List<SampleRow> data = rows.subList(leading, rows.size());
        for (int use = 0; use < positions.length; use++) {
            int next = positions[use] + 1;
            if (!uses.get(use).numeric()) {
                warnings.addAll(
                        new LabelHints(names.get(positions[use]), column(data, positions[use]), options).warnings());
            } else if (!options.ragged()
                    && next < names.size()
                    && names.get(next).isEmpty()
                    && isNumeric(next)) {
                warnings.add(
                        new Warning(
                                "unnamed_column",
                                "The numbers to the right of "
                                        + Words.quote(uses.get(use).name())
                                        + " have no name in the header, and were not read. If they are replicates, stack the column with 'wide'."));
            }
        }
        int marked = 0;
        for (SampleRow row : data) {
            marked += row.cell(0).startsWith("#")
                            && row.cells().size() == names.size()
                            && !row.cell(0).startsWith("# ")
                    ? 1
                    : 0;
        }
        return new RowReader(
                uses,
                positions,
                written,
                leading == 0 ? 0 : rows.get(leading - 1).line(),
                2 * marked <= data.size(),
                this::cellsBesideNumbers,
                options);
    }

    private Set<String> cellsBesideNumbers() {
        return rows.stream()
                .filter(row -> row.cells().stream().anyMatch(SampleRow::looksNumeric))
                .flatMap(row -> row.cells().stream())
                .collect(Collectors.toSet());
    }

    /** The cells of a column in the rows that have two or more. */
    private static List<String> column(List<SampleRow> data, int column) {
        List<String> cells = new ArrayList<>(data.size());
        for (SampleRow row : data) {
            if (row.cells().size() > 1) {
                cells.add(row.cell(column));
            }
        }
        return cells;
    }

    /** Units and questions have words over every column of numbers, and no label that the data have; replicates are numbered. */
    private boolean isPartOfHeader(int position, List<ColumnUse> uses, int[] positions) {
        SampleRow row = rows.get(position);
        if (position == 0 && numbersTheReplicates(row)) {
            return true;
        }
        boolean words = false;
        for (int use = 0; use < positions.length; use++) {
            String cell = row.cell(positions[use]);
            if (uses.get(use).numeric() && SampleRow.looksNumeric(cell)) {
                return false;
            }
            words |= uses.get(use).numeric()
                    && !options.missing().matches(cell)
                    && !options.missing().isWordForMissing(cell)
                    && isNumeric(positions[use]);
        }
        for (int use = 0; words && use < positions.length; use++) {
            String cell = row.cell(positions[use]);
            for (SampleRow later : rows.subList(position + 1, rows.size())) {
                words &= uses.get(use).numeric() || cell.isEmpty() || !cell.equals(later.cell(positions[use]));
            }
        }
        return words;
    }

    private boolean numbersTheReplicates(SampleRow row) {
        for (Map.Entry<String, List<String>> span : replicates.entrySet()) {
            int first = names.indexOf(span.getKey());
            for (int replicate = 0; replicate <= span.getValue().size(); replicate++) {
                if (!row.cell(first + replicate).equals(String.valueOf(replicate + 1))) {
                    return false;
                }
            }
        }
        return !replicates.isEmpty();
    }
}
