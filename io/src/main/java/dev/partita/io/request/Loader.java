package dev.partita.io.request;

import dev.partita.ColumnUse;
import dev.partita.DataTable;
import dev.partita.LinearModel;
import dev.partita.ModelSpecification;
import dev.partita.RowAccumulator;
import dev.partita.io.analysis.AnovaKinds;
import dev.partita.io.json.Options;
import dev.partita.io.read.InlineSource;
import dev.partita.io.read.Pipeline;
import dev.partita.io.read.Sources;
import dev.partita.io.read.WideSource;
import dev.partita.io.read.sheet.ReviewedSource;
import dev.partita.io.read.table.DataSource;
import dev.partita.io.read.table.MissingMarkers;
import dev.partita.io.read.table.ReadOptions;
import dev.partita.io.read.table.Region;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import dev.partita.result.ResponseTables;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the data of a request. Unless an analysis needs the rows, they stream into cell summaries and are not kept. */
final class Loader implements Closeable {
    private final Request request;
    private final ModelSpecification specification;
    private final LongConsumer progress;
    final DataSource source;

    Loader(Request request, @Nullable InputStream standardInput, LongConsumer progress) throws IOException {
        this.request = request;
        this.progress = progress;
        specification = request.specification();
        Options data = request.data();
        Options wide = data.object("wide");
        WideSource.Stacking layout = data.has("wide")
                ? new WideSource.Stacking(
                        List.of(wide.texts("columns")),
                        List.of(wide.texts("factor")),
                        wide.optionalText("separator").orElse("_"),
                        wide.text("response"))
                : null;
        ReadOptions options = new ReadOptions(
                data.optionalText("sheet"),
                data.optionalText("delimiter"),
                data.optionalText("decimal"),
                data.optionalText("encoding"),
                data.has("missing") ? new MissingMarkers(List.of(data.texts("missing"))) : MissingMarkers.DEFAULT,
                region(data),
                data.has("rowNames") ? Optional.of(data.isSet("rowNames")) : Optional.empty(),
                data.has("fill")
                        ? Optional.of(Stream.of(data.texts("fill"))
                                .filter(name -> !name.isEmpty())
                                .toList())
                        : Optional.empty(),
                layout != null,
                names -> layout != null
                        ? layout.find(names).size() == layout.columns().size()
                        : fits(request, specification, names));
        DataSource opened = new ReviewedSource(open(data, standardInput, options), options);
        source = layout == null ? opened : new WideSource(opened, layout);
    }

    private static Region region(Options data) {
        if (!data.has("header") && !data.has("skip") && !data.has("range")) {
            return Region.WHOLE;
        }
        String header = data.optionalText("header").orElse("true");
        if (!header.matches("true|false|[1-9]\\d{0,8}")) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "'header' is false, or the number of the header's line, not " + Words.quote(header) + ".");
        }
        boolean leading = data.has("skip") && !(data.value("skip") instanceof List);
        return Region.of(
                header.equals("true")
                        ? OptionalInt.empty()
                        : OptionalInt.of(header.equals("false") ? 0 : Integer.parseInt(header)),
                leading ? List.of("1-" + data.text("skip")) : List.of(data.texts("skip")),
                data.optionalText("range"));
    }

    private static DataSource open(Options data, @Nullable InputStream standardInput, ReadOptions options)
            throws IOException {
        if (data.has("columns")) {
            options.requireNoRegion("columns in a request");
            Options given = data.object("columns");
            Map<String, List<?>> columns = new LinkedHashMap<>();
            given.keys().forEach(name -> columns.put(name, given.items(name)));
            return new InlineSource(columns, options);
        }
        if (!data.text("path").equals("-")) {
            return Sources.open(data.text("path"), options);
        }
        if (standardInput == null) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "Standard input carries the requests here, so '-' cannot be the data. Give a path or columns.");
        }
        return Sources.open(standardInput, options);
    }

    private static boolean fits(Request request, ModelSpecification specification, List<String> names) {
        try {
            return !uses(request, specification, names).isEmpty();
        } catch (PartitaException refusal) {
            return refusal.code() != ErrorCode.UNKNOWN_COLUMN;
        }
    }

    private static List<ColumnUse> uses(Request request, ModelSpecification specification, List<String> names) {
        return request.hasResponses()
                ? specification.columnsUsed(names, responses(request, specification, names))
                : specification.columnsUsed(names);
    }

    private static List<String> responses(Request request, ModelSpecification specification, List<String> names) {
        if (!request.responses().equals(List.of("."))) {
            return request.responses();
        }
        Set<String> predictors = specification.columnsUsed(names, List.of()).stream()
                .map(ColumnUse::name)
                .collect(Collectors.toSet());
        return names.stream()
                .filter(name -> !name.isEmpty() && !predictors.contains(name))
                .toList();
    }

    LinearModel fit(boolean keepRows) throws IOException {
        if (keepRows) {
            return specification.fit(table());
        }
        List<String> names = new ArrayList<>(source.columnNames());
        List<ColumnUse> uses = uses(request, specification, names);
        RowAccumulator total = specification.accumulator(names);
        Pipeline.run(
                source,
                uses,
                block -> {
                    RowAccumulator part = total.emptyCopy();
                    part.add(block);
                    return part;
                },
                total::merge,
                progress);
        return total.fit();
    }

    List<ResponseTables> anovaOfEach() throws IOException {
        DataTable table = table();
        List<String> responses = responses(request, specification, source.columnNames());
        return request.analyses().stream()
                .map(analysis ->
                        specification.anovaOfEach(table, responses, AnovaKinds.anovaOptions(analysis.options())))
                .toList();
    }

    private DataTable table() throws IOException {
        List<ColumnUse> uses = uses(request, specification, source.columnNames());
        List<DataTable> blocks = new ArrayList<>();
        long mostRows = Runtime.getRuntime().maxMemory() / 3 / (4 + 12L * uses.size());
        Pipeline.run(source, uses, block -> block, blocks::add, rows -> {
            progress.accept(rows);
            if (rows > mostRows) {
                throw ErrorCode.LIMIT_EXCEEDED.refuse(
                        "This request keeps the rows in memory, and the limit in this heap is " + mostRows
                                + " rows. Raise the heap (PARTITA_JAVA_OPTS=-Xmx8g), or ask only for tables, means and comparisons.");
            }
        });
        if (blocks.isEmpty()) {
            throw ErrorCode.BAD_DATA.refuse("The data have no rows. Give at least one below the header.");
        }

        return DataTable.concatenate(blocks).selectedFrom(source.columnNames());
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
