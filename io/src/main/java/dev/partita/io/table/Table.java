package dev.partita.io.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** A titled table with notes below it. */
public final class Table {
    private final String title;
    private final List<String> subtitles = new ArrayList<>();
    private final List<String> headers;
    private final List<List<Cell>> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** What a paper would say of this table, where its rows do not say it. */
    private Optional<List<String>> sentences = Optional.empty();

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

    public Table subtitled(String... lines) {
        Collections.addAll(subtitles, lines);
        return this;
    }

    public Table withErrorDf(IntToDoubleFunction ofRow) {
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

    public static List<String> joined(Collection<String> first, String... more) {
        List<String> all = new ArrayList<>(first);
        Collections.addAll(all, more);
        return all;
    }

    public String title() {
        return title;
    }

    public List<String> subtitles() {
        return Collections.unmodifiableList(subtitles);
    }

    public List<String> headers() {
        return headers;
    }

    public List<List<Cell>> rows() {
        return Collections.unmodifiableList(rows);
    }

    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    /** Drops the rows past a number, and says so. */
    public void keepFirst(int mostRows) {
        if (rows.size() > mostRows) {
            rows.subList(mostRows, rows.size()).clear();
            note("Only the first " + mostRows + " rows are shown; the csv and json formats give them all.");
        }
    }

    public Table said(List<String> inPaper) {
        sentences = Optional.of(inPaper);
        return this;
    }

    public Optional<List<String>> sentences() {
        return sentences;
    }
}
