package dev.partita.io.read.excel;

import com.fasterxml.aalto.UncheckedStreamException;
import dev.partita.ColumnUse;
import dev.partita.io.read.sheet.RowReader;
import dev.partita.io.read.sheet.SampleRow;
import dev.partita.io.read.sheet.SheetHead;
import dev.partita.io.read.table.DataSource;
import dev.partita.io.read.table.NumberDetection;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.read.table.Reading;
import dev.partita.io.read.table.Region;
import dev.partita.io.read.table.RowBlock;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook: the one named, or else the first visible one that has the columns in use. */
public final class WorkbookSource implements DataSource {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_CELLS = 1 << 18;

    private final Archive archive;
    private final ReadOptions options;
    private final Closeable cleanUp;
    private final Start start;
    private final SheetHead head;
    private final Set<String> notes = new LinkedHashSet<>();

    private interface Reader<T> {
        @Nullable
        T read() throws IOException, XMLStreamException;
    }

    /** A row, and the columns in which it has a merged cell's value from above. */
    private record Covered(WorkbookRow row, BitSet merged) {}

    /** A sheet's header, the first rows below it, and the rest. */
    private record Start(
            String sheet,
            List<String> names,
            long headerRow,
            List<Covered> sample,
            Reader<Covered> rest,
            boolean fits) {}

    /** {@code cleanUp} runs on closing, to remove a file that was only a copy. */
    public WorkbookSource(Path file, ReadOptions options, Closeable cleanUp) throws IOException {
        this.options = options;
        this.cleanUp = cleanUp;
        Archive opened = new Archive(file);
        archive = opened;
        try {
            start = Objects.requireNonNull(guarded(() -> choose(opened, new Workbook(opened), options, notes)));
        } catch (IOException | RuntimeException failure) {
            archive.close();
            throw failure;
        }
        head = new SheetHead(
                start.names,
                start.sample.stream()
                        .map(covered -> sampled(covered.row, options.region()))
                        .toList(),
                options);
    }

    private static <T> @Nullable T guarded(Reader<T> reader) throws IOException {
        try {
            return reader.read();
        } catch (XMLStreamException
                | IllegalArgumentException
                | IllegalStateException
                | DateTimeException
                | NoSuchElementException
                | UncheckedStreamException damage) {
            if (damage instanceof CancellationException stopped) {
                throw stopped;
            }
            throw Archive.damaged(
                    String.valueOf(damage.getMessage()).lines().findFirst().orElse(""));
        }
    }

    private static SampleRow sampled(WorkbookRow row, Region region) {
        return new SampleRow(
                row.line(),
                region.cut(row.cells().stream().map(SheetCell::shown).toList()));
    }

    private static Start choose(Archive archive, Workbook workbook, ReadOptions options, Set<String> notes)
            throws IOException, XMLStreamException {
        List<Workbook.Sheet> sheets = workbook.sheets();
        if (options.sheet().isPresent()) {
            String wanted = options.sheet().get();
            Workbook.Sheet named = sheets.stream()
                    .filter(sheet -> sheet.name().equalsIgnoreCase(wanted))
                    .findFirst()
                    .or(() -> sheets.stream()
                            .filter(sheet ->
                                    String.valueOf(sheets.indexOf(sheet) + 1).equals(wanted))
                            .findFirst())
                    .orElseThrow(() -> ErrorCode.BAD_REQUEST.refuse("There is no sheet " + Words.quote(wanted)
                            + ". The sheets are "
                            + Words.list(
                                    sheets.stream().map(Workbook.Sheet::name).toList()) + "."));
            return start(archive, workbook, named, options);
        }
        if (sheets.size() > 1) {
            notes.add("the workbook has " + sheets.size() + " sheets; the option 'sheet' chooses another");
        }
        Start first = null;
        for (Workbook.Sheet sheet : sheets) {
            if (sheet.visible()) {
                Start start = start(archive, workbook, sheet, options);
                if (start.fits) {
                    return start;
                }
                first = first == null || first.names.isEmpty() ? start : first;
            }
        }
        return first != null ? first : start(archive, workbook, sheets.get(0), options);
    }

    private static Start start(Archive archive, Workbook workbook, Workbook.Sheet sheet, ReadOptions options)
            throws IOException, XMLStreamException {
        Region region = options.region();
        MergedCells merged = new MergedCells(archive.bytes(sheet.part()));
        SheetRows rows = new SheetRows(workbook, archive.xml(archive.bytes(sheet.part())));
        Reader<Covered> rest = () -> {
            for (WorkbookRow row = rows.next(); row != null && row.line() <= region.lastLine(); row = rows.next()) {
                BitSet filled = merged.fill(row);
                WorkbookRow own = row;
                if (region.hasLine(row.line())
                        && IntStream.range(0, row.width())
                                .anyMatch(column -> region.hasColumn(column) && !own.isBlank(column))) {
                    return new Covered(row, filled);
                }
            }
            return null;
        };
        List<Covered> first = new ArrayList<>();
        for (int cells = 0;
                first.size() < SAMPLE_ROWS && cells < SAMPLE_CELLS;
                cells += first.get(first.size() - 1).row.width()) {
            Covered next = rest.read();
            if (next == null) {
                break;
            }
            first.add(next);
        }
        if (first.isEmpty() || !region.hasHeader()) {
            List<String> names = region.madeUpNames(first.stream()
                    .mapToInt(covered -> covered.row.width())
                    .max()
                    .orElse(0));
            return new Start(
                    sheet.name(),
                    names,
                    0,
                    first,
                    rest,
                    !first.isEmpty() && options.fitsHeader().test(names));
        }
        IntFunction<List<String>> texts =
                row -> sampled(first.get(row).row, region).cells();
        int searched = region.headerLine().isPresent() ? 1 : first.size();
        OptionalInt fitting = IntStream.range(0, searched)
                .filter(row -> options.fitsHeader().test(texts.apply(row)))
                .findFirst();
        int header = fitting.orElseGet(() -> IntStream.range(0, searched)
                .filter(row -> texts.apply(row).stream()
                                .filter(text -> !text.isEmpty())
                                .count()
                        > 1)
                .findFirst()
                .orElse(0));
        return new Start(
                sheet.name(),
                texts.apply(header),
                first.get(header).row.line(),
                first.subList(header + 1, first.size()),
                rest,
                fitting.isPresent());
    }

    @Override
    public List<String> columnNames() {
        return head.names();
    }

    @Override
    public List<String> replicatesOf(String name) {
        return head.replicatesOf(name);
    }

    @Override
    public Blocks read(List<ColumnUse> uses) {
        int[] positions = positions(uses);
        // Numbers that were pasted in as text follow the rules of text.
        List<List<String>> pasted = Arrays.stream(positions)
                .mapToObj(position -> start.sample.stream()
                        .map(covered -> covered.row.cell(position))
                        .filter(cell -> cell.type() == SheetCell.Type.TEXT)
                        .map(SheetCell::text)
                        .toList())
                .toList();
        NumberDetection numbers =
                new NumberDetection(uses, pasted, List::of, options.decimal(), NumberDetection.Convention.NONE);
        notes.addAll(numbers.notes());
        return new Rows(uses, positions, numbers);
    }

    private final class Rows implements Blocks {
        private final List<ColumnUse> uses;
        private final int[] positions;
        private final NumberDetection numbers;
        private final RowReader reader;
        private final Deque<Covered> sample = new ArrayDeque<>(start.sample);
        private long expected = start.headerRow + 1;

        Rows(List<ColumnUse> uses, int[] positions, NumberDetection numbers) {
            this.uses = uses;
            this.positions = positions;
            this.numbers = numbers;
            reader = head.reader(uses, positions);
        }

        @Override
        public @Nullable Supplier<RowBlock> next() throws IOException {
            RowBlock block =
                    new RowBlock(uses, numbers::style, options.missing(), RowBlock.capacityFor(uses), "row", 0);
            while (!block.isFull()) {
                Covered next = sample.isEmpty() ? guarded(start.rest) : sample.remove();
                if (next == null) {
                    break;
                }
                long line = next.row.line();
                reader.read(
                        noted(next),
                        block,
                        (int) line,
                        line > expected && options.region().hasLine(line - 1));
                expected = line + 1;
            }
            return block.rows() == 0 ? null : () -> block;
        }

        /** A row whose only numbers are merged ones would count a measurement twice, so it is left without them. */
        private WorkbookRow noted(Covered covered) {
            WorkbookRow row = covered.row;
            boolean hasOwnNumber = false;
            for (int use = 0; use < positions.length; use++) {
                hasOwnNumber |=
                        uses.get(use).numeric() && !covered.merged.get(positions[use]) && !row.isBlank(positions[use]);
            }
            for (int use = 0; use < positions.length; use++) {
                boolean numeric = uses.get(use).numeric();
                if (covered.merged.get(positions[use]) && numeric && !hasOwnNumber) {
                    row.cells().set(positions[use], SheetCell.BLANK);
                } else if (covered.merged.get(positions[use])) {
                    notes.add("merged cells in " + Words.quote(uses.get(use).name()) + " count for each of their rows");
                } else if (numeric && row.cell(positions[use]).type() == SheetCell.Type.TIME) {
                    notes.add("times in " + Words.quote(uses.get(use).name()) + " are read as seconds");
                }
            }
            return row;
        }
    }

    @Override
    public Reading reading() {
        return new Reading(
                "xlsx",
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(start.sheet),
                start.headerRow == 0 ? OptionalInt.empty() : OptionalInt.of((int) start.headerRow),
                List.copyOf(notes));
    }

    @Override
    public List<Warning> warnings() {
        return head.warnings();
    }

    @Override
    public void close() throws IOException {
        try (cleanUp) {
            archive.close();
        }
    }
}
