package dev.partita.io.request;

import dev.partita.LinearModel;
import dev.partita.io.analysis.Kinds;
import dev.partita.io.analysis.Study;
import dev.partita.io.json.Tagged;
import dev.partita.io.read.table.Reading;
import dev.partita.io.read.table.SpreadsheetErrors;
import dev.partita.io.read.table.SummaryWords;
import dev.partita.io.support.Words;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.Predictor;
import dev.partita.result.ResponseTables;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Serves a request: reads, fits, and runs each analysis. */
public final class Runner {

    private static final Set<String> LIKELY_MISSING = Set.of("na", "n/a", "n.a.", "nan", "null", "NULL");

    private Runner() {}

    /** An answer, and the model behind it for reports that draw more. */
    public record Outcome(Answer answer, Optional<LinearModel> model) {}

    public static Answer run(Request request) {
        return run(request, null, false, rows -> {}).answer();
    }

    /** {@code keepRows} keeps the rows in the model even if no analysis needs them. */
    public static Outcome run(
            Request request, @Nullable InputStream standardInput, boolean keepRows, LongConsumer progress) {
        if (!request.needsData()) {
            List<Tagged> results = request.analyses().stream()
                    .map(analysis ->
                            analysis.run(new Study(Optional.empty(), Optional.empty(), request.alpha(), false)))
                    .toList();
            return new Outcome(
                    new Answer(
                            request.id(),
                            Optional.empty(),
                            Optional.empty(),
                            request.alpha(),
                            Optional.empty(),
                            Optional.empty(),
                            Optional.empty(),
                            List.of(),
                            results,
                            List.of()),
                    Optional.empty());
        }
        try (Loader loader = new Loader(request, standardInput, progress)) {
            if (request.hasResponses()) {
                List<ResponseTables> tables = loader.anovaOfEach();
                if (tables.isEmpty()) {
                    throw ErrorCode.BAD_REQUEST.refuse("With 'responses', give at least one analysis.");
                }
                ResponseTables first = tables.get(0);
                List<Tagged> results = tables.stream()
                        .map(table -> new Tagged(Kinds.ANOVA.key(), table))
                        .toList();
                return new Outcome(
                        assemble(
                                request,
                                first.n(),
                                first.dropped(),
                                first.predictors(),
                                loader.source.reading(),
                                loader.source.warnings(),
                                results),
                        Optional.empty());
            }
            LinearModel fit = loader.fit(keepRows || request.needsRows());
            Study study = request.study(fit);
            return new Outcome(
                    analyse(request, study, loader.source.reading(), loader.source.warnings()), study.followed());
        } catch (IOException failure) {
            String cause = failure instanceof EOFException ? "it is cut short" : String.valueOf(failure.getMessage());
            throw ErrorCode.UNREADABLE_FILE.refuse(
                    "Cannot read " + request.data().optionalText("path").orElse("the data") + ": " + cause
                            + ". Check that it is whole and readable.");
        }
    }

    /** Runs the analyses of a request on a model that is already fitted. */
    public static Answer analyse(Request request, Study study, Reading source, List<Warning> sourceWarnings) {
        LinearModel fit = study.whole().orElseThrow();
        List<Tagged> results = new ArrayList<>();
        for (Analysis analysis : request.analyses()) {
            results.add(analysis.run(study));
        }
        List<Warning> warnings = new ArrayList<>(sourceWarnings);
        warnings.addAll(fit.warnings());
        return assemble(request, fit.n(), fit.dropped(), fit.predictors(), source, warnings, results);
    }

    private static Answer assemble(
            Request request,
            long n,
            long dropped,
            List<Predictor> predictors,
            Reading source,
            List<Warning> earlier,
            List<Tagged> results) {
        List<Warning> all = new ArrayList<>(earlier);
        for (Predictor predictor : predictors) {
            for (Predictor.Level level : predictor.levels()) {
                if (LIKELY_MISSING.contains(level.level()) || SpreadsheetErrors.isError(level.level())) {
                    all.add(new Warning(
                            "possibly_missing",
                            Words.quote(level.level()) + " was read as a level of " + Words.quote(predictor.name())
                                    + ". If it means a missing value, list it in 'missing'."));
                } else if (level.n() == 1 && SummaryWords.match(level.level()) == SummaryWords.Match.STRONG) {
                    all.add(
                            new Warning(
                                    "total_row",
                                    "One row has " + Words.quote(level.level()) + " as its "
                                            + Words.quote(predictor.name())
                                            + " and was analysed as data. If it sums up the others, leave it out with 'skip' or 'range'."));
                }
            }
        }
        for (Tagged result : results) {
            all.addAll(result.result().warnings());
        }
        Map<String, Warning> distinct = new LinkedHashMap<>();
        for (Warning warning : all) {
            distinct.putIfAbsent(warning.message(), warning);
        }
        return new Answer(
                request.id(),
                Optional.of(request.formula()),
                request.weights(),
                request.alpha(),
                Optional.of(n),
                Optional.of(dropped),
                Optional.of(source),
                predictors,
                results,
                List.copyOf(distinct.values()));
    }
}
