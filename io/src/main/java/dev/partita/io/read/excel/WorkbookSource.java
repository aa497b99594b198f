package dev.partita.io.read.excel;

import dev.partita.ColumnUse;
import dev.partita.io.read.table.BadValue;
import dev.partita.io.read.table.DataSource;
import dev.partita.io.read.table.NumberDetection;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.read.table.Reading;
import dev.partita.io.read.table.RowBlock;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook: the one named, or else the first visible one that has the columns in use. */
public final class WorkbookSource implements DataSource {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_CELLS = 1 << 18;

    private final ReadableWorkbook workbook;
    private final ReadOptions options;
    private final Closeable cleanUp;
    private final Start start;
    private final List<String> notes = new ArrayList<>();

    /** A sheet's header, the first rows below it, and the rest. */
    private record Start(
            String sheet, List<String> names, int headerRow, List<Row> sample, Iterator<Row> rest, boolean fits) {}

    /** {@code cleanUp} runs on closing, to remove a file that was only a copy. */
    public WorkbookSource(Path file, ReadOptions options, Closeable cleanUp) throws IOException {
        this.options = options;
        this.cleanUp = cleanUp;
        UnpackedSize.check(file);
        workbook = guarded(() -> open(file));
        try {
            start = guarded(() -> choose(workbook, options, notes));
        } catch (PartitaException refusal) {
            workbook.close();
            throw refusal;
        }
    }

    private static ReadableWorkbook open(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            // Asked for formats, the library fails on a workbook without styles.
            boolean styled = zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, false));
        }
    }

    /** The library reports damage by assorted unchecked exceptions. */
    private static <T> T guarded(Callable<T> reading) {
        try {
            return reading.call();
        } catch (PartitaException | BadValue refusal) {
            throw refusal;
        } catch (Exception damage) {
            throw ErrorCode.UNREADABLE_FILE.refuse("The file is a zip archive but not a readable .xlsx workbook ("
                    + damage.getMessage() + "). Save it again as .xlsx or CSV.");
        }
    }

    private static Start choose(ReadableWorkbook workbook, ReadOptions options, List<String> notes) throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        if (options.sheet().isPresent()) {
            String wanted = options.sheet().get();
            return start(
                    sheets.stream()
                            .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
                            .findFirst()
                            .or(() -> sheets.stream()
                                    .filter(sheet ->
                                            String.valueOf(sheet.getIndex() + 1).equals(wanted))
                                    .findFirst())
                            .orElseThrow(() -> ErrorCode.BAD_REQUEST.refuse("There is no sheet " + Words.quote(wanted)
                                    + ". The sheets are "
                                    + Words.list(
                                            sheets.stream().map(Sheet::getName).toList()) + ".")),
                    options);
        }
        if (sheets.size() > 1) {
            notes.add("the workbook has " + sheets.size() + " sheets; the option 'sheet' chooses another");
        }
        Start first = null;
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                Start start = start(sheet, options);
                if (start.fits) {
                    return start;
                }
                first = first == null || first.names.isEmpty() ? start : first;
            }
        }
        return first != null ? first : start(sheets.get(0), options);
    }

    private static Start start(Sheet sheet, ReadOptions options) throws IOException {
        Iterator<Row> rows = sheet.openStream()
                .filter(row -> !row.stream().allMatch(CellValues::isEmpty))
                .iterator();
        List<Row> first = new ArrayList<>();
        for (int cells = 0;
                rows.hasNext() && first.size() < SAMPLE_ROWS && cells < SAMPLE_CELLS;
                cells += first.get(first.size() - 1).getCellCount()) {
            first.add(rows.next());
        }
        if (first.isEmpty()) {
            return new Start(sheet.getName(), List.of(), 1, first, rows, false);
        }
        OptionalInt fitting = IntStream.range(0, first.size())
                .filter(row -> options.fitsHeader().test(texts(first.get(row))))
                .findFirst();
        int header = fitting.orElseGet(() -> IntStream.range(0, first.size())
                .filter(row -> first.get(row).stream()
                                .filter(cell -> !CellValues.isEmpty(cell))
                                .count()
                        > 1)
                .findFirst()
                .orElse(0));
        return new Start(
                sheet.getName(),
                texts(first.get(header)),
                first.get(header).getRowNum(),
                first.subList(header + 1, first.size()),
                rows,
                fitting.isPresent());
    }

    private static List<String> texts(Row row) {
        return row.stream().map(CellValues::text).toList();
    }

    private static @Nullable Cell cell(Row row, int position) {
        return position < row.getCellCount() ? row.getCell(position) : null;
    }

    @Override
    public List<String> columnNames() {
        return start.names;
    }

    @Override
    public Blocks read(List<ColumnUse> uses) {
        int[] positions = positions(uses);
        // Numbers that were pasted in as text follow the rules of text.
        List<List<String>> pasted = Arrays.stream(positions)
                .mapToObj(position -> start.sample.stream()
                        .map(row -> cell(row, position))
                        .filter(cell -> cell != null && cell.getValue() instanceof String)
                        .map(CellValues::text)
                        .toList())
                .toList();
        NumberDetection numbers =
                new NumberDetection(uses, pasted, List::of, options.decimal(), NumberDetection.Convention.NONE);
        notes.addAll(numbers.notes());
        Deque<Row> sample = new ArrayDeque<>(start.sample);
        CellValues values = new CellValues(
                workbook.isDate1904(),
                start.sample.stream().flatMap(Row::stream).anyMatch(CellValues::hasResult));
        return () -> {
            RowBlock block =
                    new RowBlock(uses, numbers::style, options.missing(), RowBlock.capacityFor(uses), "row", 0);
            try {
                while (!block.isFull() && (!sample.isEmpty() || guarded(start.rest::hasNext))) {
                    Row source = sample.isEmpty() ? guarded(start.rest::next) : sample.remove();
                    int row = block.addRow(source.getRowNum());
                    for (int i = 0; i < positions.length; i++) {
                        values.read(
                                cell(source, positions[i]),
                                uses.get(i).name(),
                                block.column(i),
                                options.missing(),
                                row);
                    }
                }
            } catch (BadValue value) {
                throw block.refusal(value);
            }
            return block.rows() == 0 ? null : () -> block;
        };
    }

    @Override
    public Reading reading() {
        return new Reading(
                "xlsx",
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(start.sheet),
                OptionalInt.of(start.headerRow),
                List.copyOf(notes));
    }

    @Override
    public void close() throws IOException {
        try (cleanUp) {
            workbook.close();
        }
    }
}
