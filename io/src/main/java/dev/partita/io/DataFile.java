package dev.partita.io;

import dev.partita.ColumnUse;
import dev.partita.DataTable;
import dev.partita.LinearModel;
import dev.partita.ModelSpecification;
import dev.partita.io.json.Options;
import dev.partita.io.read.table.NumberStyle;
import dev.partita.io.request.Loader;
import dev.partita.io.request.Request;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A text, .xlsx or SPSS file, and the options for reading it, which are those of a request's {@code data}. Immutable: each option
 * returns a changed copy.
 *
 * <pre>{@code
 * DataFile file = DataFile.of(Path.of("trial.xlsx")).sheet("Visits").where("age >= 18");
 * LinearModel fit = file.fit(LinearModel.of("y ~ arm*time + (1 | id)"));
 * DataTable table = file.read();
 * }</pre>
 *
 * <p>What cannot be read throws {@link PartitaException}. The reader's warnings go with the table, and with every model fitted from it.
 */
public final class DataFile {
    private static final int FEW_VALUES = 12;

    private final Map<String, Object> options;
    private final @Nullable InputStream stream;

    private DataFile(Map<String, Object> options, @Nullable InputStream stream) {
        this.options = options;
        this.stream = stream;
    }

    /** Returns a file that may be read any number of times. */
    public static DataFile of(Path file) {
        return new DataFile(Map.of("path", file.toAbsolutePath().toString()), null);
    }

    /** Returns the bytes of a file, which can be read once. Reading closes the stream. */
    public static DataFile of(InputStream stream) {
        return new DataFile(Map.of("path", "-"), stream);
    }

    private DataFile with(String key, Object value) {
        Map<String, Object> changed = new HashMap<>(options);
        changed.put(key, value);
        Request.DATA.check(changed, "data");
        return new DataFile(changed, stream);
    }

    /** Chooses a workbook's sheet, by name or by number from 1. */
    public DataFile sheet(String sheet) {
        return with("sheet", sheet);
    }

    /** Sets the delimiter: one character, {@code tab} or {@code space}. */
    public DataFile delimiter(String delimiter) {
        return with("delimiter", delimiter);
    }

    /** Sets the decimal mark: a point or a comma. */
    public DataFile decimal(String mark) {
        return with("decimal", mark);
    }

    /** Names the character encoding. */
    public DataFile encoding(String name) {
        return with("encoding", name);
    }

    /** Replaces the markers of missing values. An empty field is always missing. */
    public DataFile missing(String... markers) {
        return with("missing", List.of(markers));
    }

    /** Gives the header's line, from 1; or 0 to name the columns V1, V2, ... */
    public DataFile header(int line) {
        return with("header", line == 0 ? (Object) false : line);
    }

    /** Leaves out lines, or runs of them such as {@code 20-22}. */
    public DataFile skip(String... lines) {
        return with("skip", List.of(lines));
    }

    /** Chooses a block of the sheet, such as {@code A3:F40}. */
    public DataFile range(String block) {
        return with("range", block);
    }

    /** Names the columns in which a blank takes the label above it. */
    public DataFile fill(String... columns) {
        return with("fill", List.of(columns));
    }

    /** Says whether each row starts with a name that the header leaves out. */
    public DataFile rowNames(boolean present) {
        return with("rowNames", present);
    }

    /** Keeps the rows that meet a condition, such as {@code site in ('a', 'b') and age >= 18}. */
    public DataFile where(String condition) {
        return with("where", condition);
    }

    /** Stacks columns into one response. With several factors, each column's name is split into their levels at the separator. */
    public DataFile wide(List<String> columns, List<String> factors, String separator, String response) {
        return with(
                "wide",
                Map.of(
                        "columns",
                        List.copyOf(columns),
                        "factor",
                        List.copyOf(factors),
                        "separator",
                        separator,
                        "response",
                        response));
    }

    /** Streams the rows into a fit. They are kept only if the model {@linkplain ModelSpecification#needsRows needs them}; for residuals, fit a {@link #read} table. */
    public LinearModel fit(ModelSpecification model) {
        try (Loader loader = open(model::columnsUsed, stream)) {
            LinearModel fit = model.needsRows() ? model.fit(loader.table()) : loader.stream(model);
            return fit.withWarnings(loader.provenance().warningsWith(fit.predictors()));
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    /** Reads the columns that a model uses, as it uses them.  */
    public DataTable read(ModelSpecification model) {
        return read(model::columnsUsed, stream);
    }

    /** Reads every named column: as numbers if its first rows look like measurements, and else as labels, which serve as either. */
    public DataTable read() {
        try (InputStream source = stream) {
            byte[] bytes = source == null ? new byte[0] : source.readAllBytes();
            try {
                return readAll(2, bytes);
            } catch (PartitaException refusal) {
                if (refusal.code() != ErrorCode.UNKNOWN_COLUMN) {
                    throw refusal;
                }
                return readAll(1, bytes);
            }
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    /** A line with fewer than {@code least} names is a title. */
    private DataTable readAll(int least, byte[] bytes) throws IOException {
        DataTable sample;
        try (Loader loader = open(names -> uses(names, least, name -> false), new ByteArrayInputStream(bytes))) {
            sample = loader.sample();
        }
        return read(
                names -> uses(names, least, name -> sample.columnNames().contains(name) && isMeasured(sample, name)),
                new ByteArrayInputStream(bytes));
    }

    private static List<ColumnUse> uses(List<String> names, int least, Predicate<String> numeric) {
        if (names.stream().filter(name -> !name.isEmpty()).count() < least) {
            throw ErrorCode.UNKNOWN_COLUMN.refuse("No header was found. Give its line with 'header'.");
        }
        return names.stream()
                .filter(name -> !name.isEmpty())
                .map(name -> new ColumnUse(name, numeric.test(name)))
                .toList();
    }

    private static boolean isMeasured(DataTable sample, String column) {
        List<String> values =
                Stream.of(sample.labels(column)).filter(Objects::nonNull).toList();
        List<String> numbers = values.stream().filter(NumberStyle::isNumber).toList();
        return 4 * numbers.size() >= 3 * values.size()
                && new HashSet<>(numbers).size() > Math.min(FEW_VALUES, values.size() / 2);
    }

    private DataTable read(Function<List<String>, List<ColumnUse>> uses, @Nullable InputStream source) {
        try (Loader loader = open(uses, source)) {
            return loader.table().withWarnings(loader.provenance().warnings());
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    private Loader open(Function<List<String>, List<ColumnUse>> uses, @Nullable InputStream source) throws IOException {
        return new Loader(new Options(options), uses, false, source, rows -> {});
    }

    private PartitaException unreadable(IOException failure) {
        return Loader.unreadable(stream == null ? String.valueOf(options.get("path")) : "the stream", failure);
    }

    @Override
    public String toString() {
        return "DataFile" + new TreeMap<>(options);
    }
}
