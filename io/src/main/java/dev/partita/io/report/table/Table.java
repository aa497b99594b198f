package dev.partita.io.report.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A titled table with notes below it. */
public final class Table {
    public final String title;
    public final List<String> subtitles = new ArrayList<>();
    public final List<String> headers;
    public final List<List<Cell>> rows = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();

    /** The error df of each row's test, where the layout has no column for it. */
    private IntToDoubleFunction errorDf = row -> Double.NaN;

    public Table(String title, List<String> headers) {
        this.title = title;
        this.headers = headers;
    }

    public Table(String title, String... headers) {
        this(title, List.of(headers));
    }

    /** Adds a row: the labels, then the cells. A short row is filled with blanks. */
    public Table row(Collection<String> labels, Cell... cells) {
        List<Cell> row = new ArrayList<>(headers.size());
        for (String label : labels) {
            row.add(Cell.text(label));
        }
        Collections.addAll(row, cells);
        while (row.size() < headers.size()) {
            row.add(Cell.BLANK);
        }
        rows.add(row);
        return this;
    }

    public Table row(String label, Cell... cells) {
        return row(List.of(label), cells);
    }

    public Table note(String note) {
        notes.add(note);
        return this;
    }

    Table subtitled(String... lines) {
        Collections.addAll(subtitles, lines);
        return this;
    }

    Table withErrorDf(IntToDoubleFunction ofRow) {
        errorDf = ofRow;
        return this;
    }

    public double errorDfOf(int row) {
        return errorDf.applyAsDouble(row);
    }

    public boolean isNumeric(int column) {
        for (List<Cell> row : rows) {
            if (row.get(column).style() != Cell.Style.TEXT) {
                return true;
            }
        }
        return false;
    }

    static List<String> joined(Collection<String> first, String... more) {
        List<String> all = new ArrayList<>(first);
        Collections.addAll(all, more);
        return all;
    }
}
