package dev.partita.io.report;

import dev.partita.io.support.Words;
import dev.partita.io.table.Look;
import dev.partita.io.table.Table;
import dev.partita.problem.Warning;
import java.io.IOException;
import java.io.Writer;

/** Aligned columns for a terminal. */
final class TextRenderer {
    private TextRenderer() {}

    static void write(Report report, Look look, Writer target) throws IOException {
        line(report.title(), target);
        for (String line : report.summary()) {
            line("  " + line, target);
        }
        for (Table table : report.tables()) {
            target.write('\n');
            line(table.title(), target);
            for (String line : table.subtitles()) {
                line(line, target);
            }
            AlignedText grid = new AlignedText(table, look, Words::printable, 1);
            String gap = look == Look.R ? " " : "  ";
            for (int line = 0; line <= table.rows().size(); line++) {
                target.write(grid.line(line, gap).stripTrailing() + "\n");
                if (line == 0 && look != Look.R) {
                    target.write(grid.rule(gap, '-') + "\n");
                }
            }
            for (String note : table.notes()) {
                line(note, target);
            }
        }
        target.write(report.warnings().isEmpty() ? "" : "\n");
        for (Warning warning : report.warnings()) {
            line("Warning: " + warning.message(), target);
        }
    }

    private static void line(String text, Writer target) throws IOException {
        target.write(Words.printable(text) + "\n");
    }
}
