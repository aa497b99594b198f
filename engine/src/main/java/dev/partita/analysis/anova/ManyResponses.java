package dev.partita.analysis.anova;

import dev.partita.cells.Cells;
import dev.partita.cells.GatheredData;
import dev.partita.cells.Observations;
import dev.partita.cells.RowValues;
import dev.partita.design.Column;
import dev.partita.design.TermLayout;
import dev.partita.estimator.PValues;
import dev.partita.fit.Factorisation;
import dev.partita.fit.ResponseFit;
import dev.partita.formula.Arithmetic;
import dev.partita.formula.BoundFormula;
import dev.partita.formula.Declarations;
import dev.partita.formula.Syntax;
import dev.partita.formula.Term;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.hypothesis.Hypotheses;
import dev.partita.hypothesis.Hypothesis;
import dev.partita.model.DesignReview;
import dev.partita.model.FittedModel;
import dev.partita.model.UnusableData;
import dev.partita.option.AnovaOptions;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.ResponseTables;
import dev.partita.result.Variation;
import dev.partita.support.Names;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import dev.partita.table.Columns;
import dev.partita.table.NumberColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** ANOVA tables of many responses. Those that lack the same rows share one factorisation and one set of hypotheses. */
public final class ManyResponses {
    private static final int BATCH = 256;

    private final BoundFormula plan;
    private final Columns table;
    private final List<String> names;
    private final AnovaOptions options;
    private final List<Term> terms;
    private final NumberColumn[] responses;
    private final long[] counts;
    private final int[][] df;
    private final double[][] squares;
    private final double[][] p;
    private final ErrorTerm[] errors;

    private ManyResponses(BoundFormula plan, Columns table, List<String> names, AnovaOptions options) {
        this.plan = plan;
        this.table = table;
        this.names = names;
        this.options = options;
        terms = plan.terms().stream().filter(term -> !term.isIntercept()).toList();
        responses = new NumberColumn[names.size()];
        counts = new long[names.size()];
        df = new int[terms.size()][names.size()];
        squares = new double[terms.size()][names.size()];
        p = new double[terms.size()][];
        Arrays.setAll(p, term -> Vectors.filled(names.size(), Double.NaN));
        errors = new ErrorTerm[names.size()];
        Arrays.fill(errors, new ErrorTerm(ErrorTerm.RESIDUAL, Double.NaN, 0));
    }

    public static ResponseTables analyse(
            BoundFormula plan, Columns table, List<String> responses, AnovaOptions options) {
        Declarations declarations = plan.declarations();
        if (responses.isEmpty()
                || !declarations.names(Declarations.Role.RANDOM).isEmpty()
                || plan.hasRandomTerms()
                || plan.frequency() != null
                || declarations.covariance().isPresent()
                || !declarations.names(Declarations.Role.SUMMARY).isEmpty()
                || options.type() == SumOfSquares.UNWEIGHTED
                || options.hypotheses()
                || options.pool().isPresent()) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "Many responses take Types I to IV on at least one response, without random factors, strata, cell"
                            + " summaries, 'frequency', 'covariance', 'hypotheses' or 'pool'. Analyse responses one at a time for those.");
        }
        plan.requireSingleColumns("many responses");

        List<String> names = responses.stream().map(plan.columns()::column).toList();
        if (new HashSet<>(names).size() < names.size()) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "A response is named twice, which would distort the adjusted p-values. Name each once.");
        }
        return new ManyResponses(plan, table, names, options).run();
    }

    /** The predictors, with a stand-in response that is missing in the given rows. */
    private GatheredData data(BitSet missing) {
        double[] standIn = new double[table.rows()];
        Arrays.setAll(standIn, row -> missing.get(row) ? Double.NaN : 1);
        Set<String> predictors = plan.numericPredictors();
        plan.factors().forEach(factor -> predictors.add(factor.name()));
        return GatheredData.of(
                plan.withResponse(new Syntax.Name(BoundFormula.STAND_IN)),
                table.select(predictors, BoundFormula.STAND_IN, new NumberColumn(standIn, null)));
    }

    private ResponseTables run() {
        FittedModel whole = FittedModel.of(data(new BitSet()));
        int[] rows = whole.data().observations("Many responses").rows();
        Map<BitSet, List<Integer>> patterns = new LinkedHashMap<>();
        for (int response = 0; response < responses.length; response++) {
            patterns.computeIfAbsent(read(response, rows), pattern -> new ArrayList<>())
                    .add(response);
        }
        Set<Warning> warnings = new LinkedHashSet<>(DesignReview.designWarnings(whole));
        List<String> thinned = new ArrayList<>();
        patterns.forEach((missing, members) -> {
            if (missing.cardinality() < rows.length) {
                Shared shared = new Shared(missing.isEmpty() ? whole.data() : data(missing));
                warnings.addAll(shared.hypotheses.warnings());
                if (shared.factorisation.rank() < whole.fit().rank()) {
                    members.forEach(response -> thinned.add(names.get(response)));
                }
                Work.inOrder(
                        (members.size() + BATCH - 1) / BATCH,
                        batch -> {
                            members.subList(batch * BATCH, Math.min(members.size(), (batch + 1) * BATCH))
                                    .forEach(shared::solve);
                            return batch;
                        },
                        batch -> {});
            }
        });
        if (!thinned.isEmpty()) {
            warnings.add(new Warning(
                    "empty_cells",
                    "Missing values empty some cells for " + Names.list(thinned)
                            + ", whose tests have fewer degrees of freedom."));
        }
        List<String> untested = IntStream.range(0, errors.length)
                .filter(response -> !errors[response].isUsable())
                .mapToObj(names::get)
                .toList();
        if (!untested.isEmpty()) {
            warnings.add(new Warning(
                    "zero_error_variance",
                    "There are no tests for " + Names.list(untested) + ": too few values, or an exact fit."));
        }
        double[][] rates =
                Arrays.stream(p).parallel().map(PValues::falseDiscoveryRates).toArray(double[][]::new);
        return new ResponseTables(
                options.type(),
                rows.length,
                whole.data().dropped(),
                DesignReview.predictors(whole.data()),
                Vectors.view(responses.length, response -> result(response, rates)),
                List.copyOf(warnings));
    }

    /** Evaluates a response, and returns the otherwise usable rows that lack it. */
    private BitSet read(int response, int[] rows) {
        Syntax expression = plan.response().rename(standIn -> names.get(response));
        responses[response] = Arithmetic.evaluate(expression, table::numbers, table.rows());
        BitSet missing = new BitSet(0);
        double largest = 0;
        for (int row : rows) {
            double value = responses[response].value(row);
            if (RowValues.isPresent(value, expression, table, row)) {
                largest = Math.max(largest, Math.abs(value));
            } else {
                missing.set(row);
            }
        }
        UnusableData.refuseIfVanishing(largest, expression);
        return missing;
    }

    private ResponseTables.Table result(int response, double[][] rates) {
        ErrorTerm error = errors[response];
        ResponseTables.Row[] rows = new ResponseTables.Row[terms.size()];
        for (int term = 0; term < rows.length; term++) {
            rows[term] = new ResponseTables.Row(
                    terms.get(term).label(),
                    df[term][response],
                    squares[term][response],
                    error.f(squares[term][response], df[term][response]),
                    p[term][response],
                    rates[term][response]);
        }
        return new ResponseTables.Table(
                names.get(response),
                counts[response],
                table.rows() - counts[response],
                List.of(rows),
                new Variation((long) error.df(), error.df() == 0 ? 0 : error.ms() * error.df(), error.ms()));
    }

    /** What responses with one pattern of missing values have in common. */
    private final class Shared {
        final Factorisation factorisation;
        final Hypotheses hypotheses;
        private final Observations observations;
        private final int[] cellOf;
        private final int[] firstInCell;

        Shared(GatheredData data) {
            observations = data.observations("Many responses");
            // A summary ties the response to the covariates; rows as cells keep the design free of it.
            boolean byRow = !plan.products().isEmpty();
            Cells cells = byRow ? observations.asCells() : data.cells();
            cellOf = byRow
                    ? IntStream.range(0, observations.size()).toArray()
                    : observations.byCell(cells).groups();
            firstInCell = new int[cells.size()];
            for (int i = cellOf.length - 1; i >= 0; i--) {
                firstInCell[cellOf[i]] = observations.row(i);
            }
            factorisation = new Factorisation(new TermLayout(cells, plan.terms()));
            hypotheses = new Hypotheses(factorisation, options.type(), options.containment());
        }

        void solve(int response) {
            ResponseFit fit = fit(responses[response]);
            ErrorTerm error = ErrorTerm.residual(fit);
            counts[response] = fit.n();
            errors[response] = error;
            for (int term = 0; term < terms.size(); term++) {
                Hypothesis hypothesis = hypotheses.of(term + plan.terms().size() - terms.size());
                df[term][response] = hypothesis.df();
                squares[term][response] = fit.significant(hypothesis.sumOfSquares(fit.response()));
                p[term][response] = error.p(error.f(squares[term][response], hypothesis.df()), hypothesis.df());
            }
        }

        private ResponseFit fit(NumberColumn response) {
            double[] means = new double[firstInCell.length];
            double[] deviations = new double[cellOf.length];
            for (int i = 0; i < cellOf.length; i++) {
                int row = observations.row(i);
                int first = firstInCell[cellOf[i]];
                deviations[i] = (response.value(row) - response.value(first))
                        + (response.remainder(row) - response.remainder(first));
                means[cellOf[i]] += observations.weight(i) * deviations[i];
            }
            for (int cell = 0; cell < means.length; cell++) {
                means[cell] /= factorisation.cellWeight(cell);
            }
            double within = 0;
            for (int i = 0; i < cellOf.length; i++) {
                double deviation = deviations[i] - means[cellOf[i]];
                within += observations.weight(i) * deviation * deviation;
            }
            double origin = response.value(observations.row(0));
            for (int cell = 0; cell < means.length; cell++) {
                means[cell] += (response.value(firstInCell[cell]) - origin) + response.remainder(firstInCell[cell]);
            }
            return new ResponseFit(factorisation, new Column(means, origin), within, cellOf.length);
        }
    }
}
