package dev.partita.io.read.sheet;

import dev.partita.io.read.table.MissingMarkers;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the first labels of a column suggest about those that will be read as missing. */
record LabelHints(String name, List<String> cells, ReadOptions options) {
    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (cells.contains("") && options.fill().isEmpty()) {
            checkBlanks(warnings);
        }
        if (cells.contains("NA") && options.missing() == MissingMarkers.DEFAULT && isGroup()) {
            warnings.add(
                    new Warning(
                            "possibly_level",
                            "'NA' in " + Words.quote(name)
                                    + " was read as missing, but looks like one of the groups. If it is, give 'missing' a list without it (--missing \"\")."));
        }
        return warnings;
    }

    /** Labels written on a group's first row only are each followed by blanks, and never by themselves. */
    private void checkBlanks(List<Warning> warnings) {
        int labelled = 0;
        int heading = 0;
        for (int row = 0; row < cells.size(); row++) {
            String next = row + 1 < cells.size() ? cells.get(row + 1) : "?";
            if (!cells.get(row).isEmpty()) {
                if (next.equals(cells.get(row))) {
                    return;
                }
                labelled++;
                heading += next.isEmpty() ? 1 : 0;
            }
        }
        if (cells.get(0).isEmpty() || cells.size() - labelled < 3 || 2 * heading <= labelled) {
            return;
        }
        String message = "The labels of " + Words.quote(name)
                + " seem to be written on each group's first row only, which would lose the rows below them."
                + " List the column in 'fill' to carry them down; if the blanks are missing values, give 'fill' as an empty list (--fill \"\").";
        if (heading == labelled) {
            throw ErrorCode.BAD_DATA.refuse(message);
        }
        warnings.add(new Warning("possibly_missing", message));
    }

    /** It stands among other short codes in capitals, or has one run of rows as long as every other group's. */
    private boolean isGroup() {
        Map<String, Long> counts = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        long own = counts.getOrDefault("NA", 0L);
        boolean codes = counts.keySet().stream().allMatch(label -> label.matches("[A-Z]{2,5}"));
        boolean run = own > 2
                && cells.lastIndexOf("NA") - cells.indexOf("NA") + 1 == own
                && counts.values().stream().allMatch(count -> count == own);
        return counts.size() > 1 && (run || (codes && own > 1 && 4 * own * counts.size() >= cells.size()));
    }
}
