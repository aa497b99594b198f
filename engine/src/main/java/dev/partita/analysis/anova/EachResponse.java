package dev.partita.analysis.anova;

import dev.partita.cells.GatheredData;
import dev.partita.estimator.PValues;
import dev.partita.formula.Syntax;
import dev.partita.model.DesignReview;
import dev.partita.model.FittedModel;
import dev.partita.option.AnovaOptions;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.AnovaTable;
import dev.partita.result.ResponseTables;
import dev.partita.result.TermTest;
import dev.partita.support.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The table of each response of cbind(), on the rows that have them all. */
public final class EachResponse {
    private EachResponse() {}

    public static ResponseTables tables(GatheredData data, AnovaOptions options) {
        if (data.plan().hasRandomTerms()
                || options.hypotheses()
                || options.pool().isPresent()) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "The tables of several responses take no random terms, 'hypotheses' or 'pool'. Analyse one response for those.");
        }
        List<Syntax> responses = data.plan().responses();
        List<AnovaTable> tables = IntStream.range(0, responses.size())
                .mapToObj(response -> Anova.table(FittedModel.of(data.withResponse(response)), options))
                .toList();
        List<double[]> rates = IntStream.range(0, tables.get(0).terms().size())
                .mapToObj(term -> PValues.falseDiscoveryRates(tables.stream()
                        .mapToDouble(table -> table.terms().get(term).p())
                        .toArray()))
                .toList();
        List<ResponseTables.Table> results = new ArrayList<>();
        Set<Warning> warnings = new LinkedHashSet<>();
        for (AnovaTable table : tables) {
            String response = responses.get(results.size()).label();
            List<ResponseTables.Row> rows = new ArrayList<>();
            for (TermTest term : table.terms()) {
                rows.add(new ResponseTables.Row(
                        term.term(), term.df(), term.ss(), term.f(), term.p(), rates.get(rows.size())[results.size()]));
            }
            results.add(new ResponseTables.Table(response, data.n(), data.dropped(), rows, table.error()));
            warnings.addAll(table.warnings());
            if (!(table.error().ms() > 0)) {
                warnings.add(new Warning(
                        "zero_error_variance",
                        "There are no tests for " + Names.quote(response) + ": too few values, or an exact fit."));
            }
        }
        return new ResponseTables(
                options.type(),
                data.n(),
                data.dropped(),
                DesignReview.predictors(data),
                results,
                List.copyOf(warnings));
    }
}
