package dev.partita.io.report;

import dev.partita.io.request.Answer;
import dev.partita.io.support.Words;
import dev.partita.io.table.Apa;
import dev.partita.io.table.Cell;
import dev.partita.io.table.Look;
import dev.partita.io.table.Numbers;
import dev.partita.io.table.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Each row of each table as a sentence in APA style, such as "a: F(2, 44) = 6.54, p = .003". It reads the same tables
 * as the other formats, and knows a column by its heading.
 */
final class ApaSentences {
    /** Quantities that cannot pass 1, which APA style prints without a leading zero. */
    private static final Map<String, String> SHARES = Map.of(
            "Partial eta2",
            "partial \u03B7\u00B2",
            "Omega2",
            "\u03C9\u00B2",
            "R2 change",
            "\u0394R\u00B2",
            "Mauchly W",
            "W");

    private static final Map<String, String> SYMBOLS = Map.of(
            "Mean",
            "M",
            "Marginal mean",
            "M",
            "Median",
            "Mdn",
            "Difference",
            "difference",
            "Estimate",
            "estimate",
            "Power",
            "power");
    private static final Set<String> TESTS = Set.of("F", "t", "Chi-squared", "Value");
    private static final Set<String> FOLDED = Set.of("df", "Error df", "SS", "MS", "Error SS", "Upper", "Statistic");

    private final Table table;
    private final List<Cell> row;
    private final double alpha;

    private ApaSentences(Table table, List<Cell> row, double alpha) {
        this.table = table;
        this.row = row;
        this.alpha = alpha;
    }

    static void write(Answer answer, Writer target) throws IOException {
        String separator = "";
        for (Table table : Report.of(answer, Look.PARTITA, Integer.MAX_VALUE).tables()) {
            if (table.sentences().isPresent()) {
                for (String sentence : table.sentences().get()) {
                    target.write(Words.printable(sentence) + "\n");
                }
                continue;
            }
            target.write(separator + Words.printable(table.title()) + "\n");
            for (int row = 0; row < table.rows().size(); row++) {
                String sentence =
                        new ApaSentences(table, table.rows().get(row), answer.alpha()).sentence(table.errorDfOf(row));
                target.write(sentence.isEmpty() ? "" : Words.printable(sentence) + "\n");
            }
            for (String note : table.notes()) {
                target.write(Words.printable(note) + "\n");
            }
            separator = "\n";
        }
    }

    private Cell cell(String heading) {
        int column = table.headers().lastIndexOf(heading);
        return column < 0 ? Cell.BLANK : row.get(column);
    }

    private String sentence(double unlistedErrorDf) {
        StringBuilder subject = new StringBuilder();
        StringJoiner parts = new StringJoiner(", ");
        boolean tested = table.headers().stream().anyMatch(TESTS::contains);
        for (int column = 0; column < row.size(); column++) {
            String heading = table.headers().get(column);
            Cell cell = row.get(column);
            if (cell.style() == Cell.Style.TEXT) {
                if (!cell.text().isEmpty() && !heading.equals("Statistic")) {
                    subject.append(subject.length() == 0 ? "" : heading.equals("Versus") ? " vs. " : ", ")
                            .append(cell.text());
                }
            } else if (TESTS.contains(heading)) {
                parts.add(test(heading, cell.value(), unlistedErrorDf));
            } else if (Double.isNaN(cell.value())) {
                parts.add(
                        tested || FOLDED.contains(heading) || heading.equals("Lower")
                                ? ""
                                : heading + " not available");
            } else if (heading.equals("Difference") && !tested) {
                parts.add(quantity(heading, cell))
                        .add(Apa.statistic(
                                "t",
                                cell("df").value(),
                                Double.NaN,
                                cell.value() / cell("SE").value()));
            } else if (!FOLDED.contains(heading)) {
                parts.add(quantity(heading, cell));
            }
        }
        String body = parts.toString().replaceAll("(, )+(?=,|$)", "");
        return body.isEmpty() ? "" : (subject.length() == 0 ? "" : subject + ": ") + body + ".";
    }

    private String test(String heading, double value, double unlistedErrorDf) {
        double df = cell("df").value();
        double errorDf = table.headers().contains("Error df") ? cell("Error df").value() : unlistedErrorDf;
        return switch (heading) {
            case "t" -> Apa.statistic("t", Double.isNaN(df) ? errorDf : df, Double.NaN, value);
            case "Chi-squared" -> Apa.statistic("\u03C7\u00B2", df, Double.NaN, value);
            default ->
                Apa.statistic(heading.equals("F") ? "F" : cell("Statistic").text(), df, errorDf, value);
        };
    }

    private String quantity(String heading, Cell cell) {
        if (cell.style() == Cell.Style.P) {
            String p = cell.value() > 0.999
                    ? "> .999"
                    : cell.value() < 0.001 ? "< .001" : "= " + Numbers.p(cell.value(), Look.SPSS);
            return heading.replace("Adjusted", "adjusted") + " " + p;
        }
        if (heading.equals("Lower")) {
            return Numbers.confidence(alpha) + " CI [" + value(cell) + ", " + value(cell("Upper")) + "]";
        }
        String share = SHARES.get(heading);
        return share != null
                ? share + " = " + Numbers.withoutLeadingZero(Numbers.fixed(cell.value(), 2))
                : SYMBOLS.getOrDefault(heading, heading) + " = " + value(cell);
    }

    private static String value(Cell cell) {
        double value = cell.value();
        if (Double.isInfinite(value)) {
            return value > 0 ? "\u221E" : "-\u221E";
        }
        return cell.style() == Cell.Style.COUNT
                ? Numbers.df(value)
                : Math.abs(value) < 0.1 && value != 0 ? Numbers.significant(value, 2) : Numbers.fixed(value, 2);
    }
}
