package dev.partita.analysis.repeated;

import dev.partita.cells.Cells;
import dev.partita.cells.Levels;
import dev.partita.design.Column;
import dev.partita.design.TermLayout;
import dev.partita.distributions.StudentT;
import dev.partita.estimator.Measured;
import dev.partita.estimator.PValues;
import dev.partita.estimator.Pair;
import dev.partita.fit.Factorisation;
import dev.partita.fit.ResponseFit;
import dev.partita.formula.Term;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.hypothesis.Hypotheses;
import dev.partita.hypothesis.Hypothesis;
import dev.partita.model.FittedModel;
import dev.partita.option.Containment;
import dev.partita.option.Correction;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.Estimate;
import dev.partita.result.FTest;
import dev.partita.result.RepeatedMeasures;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Repeated measures. Orthonormal contrasts split each subject's responses into strata, one for each set of within
 * factors. A stratum is an ordinary between-subjects model, fitted to each of its contrasts, with its own error.
 */
public final class WithinSubjects {
    private final FittedModel model;
    private final int[] within;
    private final long withinSet;
    private final Subjects subjects;
    private final List<Warning> warnings = new ArrayList<>();

    private WithinSubjects(FittedModel model, int subject, int[] within) {
        this.model = model;
        this.within = within;
        withinSet = Term.setOf(within);
        subjects = new Subjects(model, subject, within);
    }

    public static RepeatedMeasures analyse(
            FittedModel model, String subjectName, List<String> withinNames, Correction correction) {
        model.data().requireFactorsAlone("Repeated measures");
        int subject = model.groupings(List.of(subjectName))[0];
        if (subject < model.plan().formulaFactors()
                || withinNames.isEmpty()
                || model.randomFactors() != 0
                || !model.plan().strata().isEmpty()) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "Repeated measures needs a subject column outside the formula, at least one within factor"
                            + " in it, and no 'random' factors: y ~ group*time with subject id and within time.");
        }
        int[] within = model.factors(withinNames);
        WithinSubjects analysis = new WithinSubjects(model, subject, within);
        Subjects subjects = analysis.subjects;
        if (!subjects.dropped.isEmpty()) {
            analysis.warnings.add(new Warning(
                    "incomplete_subjects",
                    subjects.dropped.size() + " subject(s) with a missing cell, and their " + subjects.droppedRows
                            + " row(s), were dropped: " + Names.list(subjects.dropped) + "."));
        }
        Map<String, RepeatedMeasures.Row> rows = new HashMap<>();
        List<Term> terms = model.layout().terms().stream()
                .filter(term -> !term.isIntercept())
                .toList();
        terms.stream()
                .mapToLong(term -> term.factors() & analysis.withinSet)
                .distinct()
                .forEach(stratum -> analysis.testStratum(stratum, rows));
        List<RepeatedMeasures.PairedComparison> comparisons = Arrays.stream(within)
                .mapToObj(factor -> analysis.pairs(factor, correction))
                .flatMap(List::stream)
                .toList();
        return new RepeatedMeasures(
                model.plan().factors().get(subject).name(),
                model.names(within),
                subjects.responses.length,
                subjects.dropped.size(),
                subjects.droppedRows,
                terms.stream()
                        .map(term -> Objects.requireNonNull(rows.get(term.label())))
                        .toList(),
                correction,
                comparisons,
                analysis.warnings.stream().distinct().toList());
    }

    /** The formula's terms in a stratum, stripped of their within factors but under their own labels. */
    private List<Term> betweenTerms(long stratum) {
        return model.layout().terms().stream()
                .filter(term -> (term.factors() & withinSet) == stratum)
                .map(term -> new Term(
                        term.label(),
                        term.factors() & ~withinSet,
                        -1,
                        term.parts().stream()
                                .filter(part -> (withinSet >> part.factor() & 1) == 0)
                                .toList()))
                .sorted(Comparator.comparing(term -> !term.isIntercept()))
                .toList();
    }

    private void testStratum(long stratum, Map<String, RepeatedMeasures.Row> rows) {
        Factorisation between = new Factorisation(new TermLayout(subjects.units, betweenTerms(stratum)));
        Hypotheses hypotheses = new Hypotheses(between, SumOfSquares.TYPE_III, Containment.SAS);
        List<Column> scores = contrasts(stratum).stream()
                .map(weights -> subjects.scores(weights, stratum != 0))
                .toList();
        List<ResponseFit> fits = scores.stream()
                .map(column -> new ResponseFit(between, column, 0, subjects.responses.length))
                .toList();
        long subjectDf = fits.get(0).errorDf();
        long errorDf = subjectDf * fits.size();
        double found = fits.stream().mapToDouble(fit -> fit.errorSquares()).sum();
        double errorSquares = found
                        <= 1e-28
                                * Arrays.stream(subjects.responses)
                                        .mapToDouble(row -> Vectors.dot(row, row))
                                        .sum()
                ? 0
                : found;
        ErrorTerm error = new ErrorTerm("", errorSquares / (double) errorDf, (double) errorDf);
        Optional<Sphericity> sphericity = fits.size() > 1 && error.isUsable()
                ? Optional.of(
                        new Sphericity(scores.stream().map(between::residual).toArray(double[][]::new), subjectDf))
                : Optional.empty();
        String name = stratum == 0 ? "subjects" : String.join(":", model.names(Term.members(stratum)));
        if (!error.isUsable()) {
            warnings.add(new Warning(
                    errorDf == 0 ? "no_error_df" : "zero_error_variance",
                    "The stratum of " + name + " has no error variation, so its terms are not tested."));
        } else if (sphericity.isPresent()
                && Double.isNaN(sphericity.get().mauchly().w())) {
            warnings.add(new Warning(
                    "singular_covariance",
                    "Sphericity of " + name
                            + " cannot be tested: there are too few subjects, or its contrasts are collinear."));
        }
        if (!between.isRegular()) {
            warnings.add(new Warning(
                    "empty_cells",
                    "Among the complete subjects, some between-subjects cells are empty, nested or aliased."));
        }
        for (int term = 0; term < between.layout().terms().size(); term++) {
            Hypothesis hypothesis = hypotheses.of(term);
            double squares = fits.stream()
                    .mapToDouble(fit -> fit.significant(hypothesis.sumOfSquares(uncentred(fit, stratum))))
                    .sum();
            FTest test = error.test(hypothesis.df() * fits.size(), squares);
            String label = between.layout().term(term).label();
            rows.put(
                    label,
                    new RepeatedMeasures.Row(
                            label,
                            test.df(),
                            squares,
                            errorDf,
                            errorSquares,
                            test.f(),
                            test.p(),
                            squares / (squares + errorSquares),
                            sphericity.map(Sphericity::mauchly),
                            sphericity.map(own -> own.greenhouseGeisser(test)),
                            sphericity.map(own -> own.huynhFeldt(test))));
        }
    }

    /** The subjects' means carry the origin, which matters to a formula without an intercept. */
    private Column uncentred(ResponseFit fit, long stratum) {
        return stratum != 0
                ? fit.response()
                : new Column(fit.response().values(), model.fit().offset() * Math.sqrt(subjects.withinCells.size()));
    }

    /** Products over the within factors: normalised Helmert contrasts of those in the stratum, the constant for the rest. */
    private List<double[]> contrasts(long stratum) {
        Cells cells = subjects.withinCells;
        Limits.requireMemory(
                8.0 * cells.size() * (cells.size() + subjects.responses.length), "The within-subject contrasts");
        List<double[]> contrasts = List.of(Vectors.filled(cells.size(), 1));
        for (int position = 0; position < within.length; position++) {
            int size = cells.factors().get(position).size();
            boolean contrasted = (stratum >> within[position] & 1) != 0;
            List<double[]> grown = new ArrayList<>();
            for (double[] earlier : contrasts) {
                for (int step = 1; step < (contrasted ? size : 2); step++) {
                    double[] weights = earlier.clone();
                    for (int cell = 0; cell < weights.length; cell++) {
                        int level = cells.level(cell, position);
                        double helmert =
                                (level < step ? 1 : level == step ? -step : 0) / Math.sqrt(step * (step + 1.0));
                        weights[cell] *= contrasted ? helmert : 1 / Math.sqrt(size);
                    }
                    grown.add(weights);
                }
            }
            contrasts = grown;
        }
        return contrasts;
    }

    /** Each difference is tested as the Type III intercept of the between model, on its own variance. */
    private List<RepeatedMeasures.PairedComparison> pairs(int factor, Correction correction) {
        Levels levels = model.levels(factor);
        List<Term> terms = Stream.concat(
                        Stream.of(Term.INTERCEPT),
                        betweenTerms(1L << factor).stream().filter(term -> !term.isIntercept()))
                .toList();
        Factorisation between = new Factorisation(new TermLayout(subjects.units, terms));
        double[] direction = new Hypotheses(between, SumOfSquares.TYPE_III, Containment.SAS)
                .of(0)
                .basis()[0];
        double scale = between.reduced().constantAlong(direction);
        Cells cells = subjects.withinCells;
        int position = cells.factors().indexOf(levels);
        List<Pair> pairs = Pair.all(levels.size());
        long df = (long) subjects.responses.length - between.rank();
        double alpha = model.alpha() / (correction == Correction.BONFERRONI ? pairs.size() : 1);
        double criticalT =
                correction == Correction.HOLM || df == 0 ? Double.NaN : StudentT.upperQuantile(alpha / 2, (double) df);
        List<Estimate> estimates = new ArrayList<>();
        for (Pair pair : pairs) {
            Work.checkInterrupt();
            double[] weights = new double[cells.size()];
            Arrays.setAll(
                    weights,
                    cell -> (cells.level(cell, position) == pair.level()
                                    ? 1.0
                                    : cells.level(cell, position) == pair.versus() ? -1 : 0)
                            * levels.size()
                            / cells.size());
            ResponseFit fit = new ResponseFit(between, subjects.scores(weights, true), 0, subjects.responses.length);
            double se = Math.sqrt(fit.errorMeanSquare()) / Math.abs(scale);
            Estimate own = model.inference()
                    .estimate("", new Measured(Vectors.dot(direction, fit.effects()) / scale, se, (double) df), 0);
            estimates.add(new Estimate(
                    "",
                    own.estimate(),
                    se,
                    own.t(),
                    own.p(),
                    own.estimate() - (se > 0 ? criticalT * se : Double.NaN),
                    own.estimate() + (se > 0 ? criticalT * se : Double.NaN),
                    own.df()));
        }
        double[] p = PValues.adjust(estimates.stream().mapToDouble(Estimate::p).toArray(), correction);
        if (Arrays.stream(p).anyMatch(Double::isNaN)) {
            warnings.add(new Warning(
                    "zero_error_variance",
                    "Some paired differences of " + levels.factor()
                            + " do not vary among subjects, so they are not tested."));
        }
        return Vectors.view(p.length, i -> {
            Estimate own = estimates.get(i);
            return new RepeatedMeasures.PairedComparison(
                    levels.factor(),
                    levels.labels().get(pairs.get(i).level()),
                    levels.labels().get(pairs.get(i).versus()),
                    own.estimate(),
                    own.se(),
                    df,
                    own.t(),
                    p[i],
                    own.lower(),
                    own.upper());
        });
    }
}
