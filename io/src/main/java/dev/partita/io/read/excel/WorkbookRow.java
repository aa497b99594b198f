package dev.partita.io.read.excel;

import dev.partita.io.read.sheet.SheetRow;
import dev.partita.io.read.table.ColumnBuffer;
import dev.partita.io.read.table.Region;
import dev.partita.io.read.table.SummaryWords;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A row of a sheet, with the values of merged cells in each row that they cover. */
record WorkbookRow(long line, List<SheetCell> cells) implements SheetRow {
    private static final Pattern SUMMARY = Pattern.compile(
            "(?:ROUND\\()?(?:_xlfn\\.)?(?:SUM|AVERAGE|MEDIAN|STDEV(?:\\.?[PS])?|VAR(?:\\.?[PS])?|COUNTA?|MIN|MAX|SUBTOTAL)\\((?:\\d+,)?([A-Z]+)\\d+:\\1\\d+\\).*");

    SheetCell cell(int column) {
        return column < cells.size() ? cells.get(column) : SheetCell.BLANK;
    }

    @Override
    public int width() {
        return cells.size();
    }

    @Override
    public boolean isBlank(int column) {
        return cell(column).isBlank();
    }

    @Override
    public String text(int column) {
        return cell(column).shown();
    }

    @Override
    public boolean mayNameSummary(int column) {
        return cell(column).type() == SheetCell.Type.TEXT && SummaryWords.mayHave(text(column));
    }

    /** A formula over a range of its own column. */
    @Override
    public String summaryFormula(int column) {
        String formula = cell(column).formula();
        Matcher range = formula.indexOf(':') < 0 ? null : SUMMARY.matcher(formula.replace("$", ""));
        return range != null && range.matches() && Region.column(range.group(1)) == column + 1 ? formula : "";
    }

    @Override
    public void read(int column, ColumnBuffer target, int row) {
        cell(column).read(target, row);
    }
}
