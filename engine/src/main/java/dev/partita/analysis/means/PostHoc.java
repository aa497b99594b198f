package dev.partita.analysis.means;

import dev.partita.cells.Cells;
import dev.partita.cells.Levels;
import dev.partita.design.LinearFunction;
import dev.partita.distributions.Dunnett;
import dev.partita.estimator.Inference;
import dev.partita.estimator.Pair;
import dev.partita.fit.EffectWeights;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.model.FittedModel;
import dev.partita.option.Adjustment;
import dev.partita.option.Alternative;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.Comparisons;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import dev.partita.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Comparisons of marginal means, a family for each level of the {@code by} factors. */
public final class PostHoc {
    private final MeanGrid means;
    private final FittedModel model;
    private final ErrorTerm error;
    private final List<Comparisons.Row> rows = new ArrayList<>();
    private final List<Comparisons.Letters> letters = new ArrayList<>();
    private final List<Warning> warnings;

    private PostHoc(MeanGrid means) {
        if (means.factors.length == 0) {
            throw ErrorCode.BAD_REQUEST.refuse("Name the factor whose levels are to be compared.");
        }
        this.means = means;
        model = means.model;
        error = means.errorTerm(term -> true);
        warnings = new ArrayList<>(means.nestingNotes());
    }

    public static Comparisons pairwise(MeanGrid means, Adjustment adjustment) {
        PostHoc postHoc = new PostHoc(means);
        if (adjustment == Adjustment.GAMES_HOWELL) {
            means.model.data().requireFactorsAlone("Games-Howell");
            if (means.model.randomFactors() != 0) {
                throw ErrorCode.BAD_DESIGN.refuse(
                        "Games-Howell uses the variance within cells, which ignores the random factors. Use Tukey's method.");
            }
        }
        FamilyAdjustment adjusting = new FamilyAdjustment(adjustment, means.model.alpha());
        means.families().forEach((by, members) -> postHoc.addPairs(by, members, adjustment, adjusting));
        double[] widths = postHoc.rows.stream()
                .mapToDouble(row -> row.upper() - row.estimate())
                .toArray();
        boolean even = adjustment == Adjustment.TUKEY
                && widths.length > 0
                && Arrays.stream(widths).allMatch(width -> Math.abs(width - widths[0]) <= 1e-9 * widths[0]);
        String method = adjustment.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return postHoc.result(
                method, Alternative.TWO_SIDED, even ? OptionalDouble.of(widths[0]) : OptionalDouble.empty());
    }

    public static Comparisons versusControl(MeanGrid means, @Nullable String control, Alternative alternative) {
        PostHoc postHoc = new PostHoc(means);
        means.families().forEach((by, members) -> postHoc.addControlled(by, members, control, alternative));
        return postHoc.result("dunnett", alternative, OptionalDouble.empty());
    }

    private void addPairs(String by, List<Integer> members, Adjustment adjustment, FamilyAdjustment adjusting) {
        List<Pair> pairs = Pair.all(members.size());
        Limits.COMPARISONS.require(rows.size() + pairs.size(), "Use fewer levels.");
        List<LinearFunction> functions = means.functions(members);
        List<Difference> differences = new ArrayList<>();
        BitSet compared = new BitSet();
        for (Pair pair : pairs) {
            EffectWeights dual = dual(functions, pair);
            Difference difference = adjustment == Adjustment.GAMES_HOWELL ? withOwnVariances(dual) : pooled(dual);
            differences.add(difference);
            if (difference.isTestable()) {
                compared.set(pair.level());
                compared.set(pair.versus());
            }
        }
        int rank = adjustment == Adjustment.SCHEFFE
                ? ContrastTests.independentDifferences(means, functions).size()
                : 0;
        FamilyAdjustment.Outcome outcome = adjusting.apply(differences, compared.cardinality(), rank);
        List<String> labels = means.labels(members);
        for (int i = 0; i < pairs.size(); i++) {
            addRow(
                    by,
                    labels,
                    pairs.get(i),
                    differences.get(i),
                    outcome.p().get(i),
                    outcome.critical().get(i),
                    Alternative.TWO_SIDED);
        }
        double[] estimates = functions.stream()
                .mapToDouble(function -> model.fit().estimate(means.dual(function)))
                .toArray();
        LetterDisplay.of(estimates, pairs, outcome.p(), model.alpha())
                .forEach((level, own) ->
                        letters.add(new Comparisons.Letters(family(by), labels.get(level), estimates[level], own)));
    }

    private void addControlled(String by, List<Integer> members, @Nullable String control, Alternative alternative) {
        Limits.GROUPS.require(members.size(), "Use Bonferroni's method on chosen contrasts.");
        Limits.COMPARISONS.require(rows.size() + members.size(), "Use fewer levels.");
        List<String> labels = means.labels(members);
        Levels levels = model.levels(means.factors[0]);
        int versus = control == null
                ? 0
                : labels.indexOf(
                        labels.contains(control) || means.factors.length > 1
                                ? control
                                : levels.labels().get(levels.position(control)));
        if (versus < 0) {
            throw ErrorCode.BAD_REQUEST.refuse("The control " + Names.quote(String.valueOf(control)) + " is not among "
                    + Names.list(labels) + ". Name one of them.");
        }
        List<LinearFunction> functions = means.functions(members);
        List<Pair> pairs = IntStream.range(0, members.size())
                .filter(level -> level != versus)
                .mapToObj(level -> new Pair(level, versus))
                .toList();
        List<EffectWeights> duals =
                pairs.stream().map(pair -> dual(functions, pair)).toList();
        double[][] correlation = correlation(
                duals.stream().filter(dual -> pooled(dual).isTestable()).toList());
        Dunnett dunnett = correlation.length == 0
                ? null
                : alternative == Alternative.TWO_SIDED ? Dunnett.twoSided(correlation) : Dunnett.oneSided(correlation);
        double critical = dunnett == null ? Double.NaN : dunnett.upperQuantile(model.alpha(), error.df());
        for (int i = 0; i < pairs.size(); i++) {
            Difference difference = pooled(duals.get(i));
            double t =
                    switch (alternative) {
                        case TWO_SIDED -> Math.abs(difference.t());
                        case GREATER -> difference.t();
                        case LESS -> -difference.t();
                    };
            addRow(
                    by,
                    labels,
                    pairs.get(i),
                    difference,
                    dunnett == null ? Double.NaN : dunnett.upperTail(t, error.df()),
                    critical,
                    alternative);
        }
        if (dunnett != null && dunnett.samplingError() > 1e-5) {
            warnings.add(new Warning(
                    "approximate",
                    String.format(
                            Locale.ROOT,
                            "Dunnett's p-values may be off by up to %.0e, because the"
                                    + " comparisons are many and unevenly correlated.",
                            dunnett.samplingError())));
        }
    }

    private static double[][] correlation(List<EffectWeights> duals) {
        double[] lengths =
                duals.stream().mapToDouble(dual -> Vectors.norm(dual.vector())).toArray();
        double[][] correlation = new double[lengths.length][lengths.length];
        for (int i = 0; i < lengths.length; i++) {
            for (int j = 0; j < lengths.length; j++) {
                correlation[i][j] =
                        Vectors.dot(duals.get(i).vector(), duals.get(j).vector()) / (lengths[i] * lengths[j]);
            }
        }
        return correlation;
    }

    private EffectWeights dual(List<LinearFunction> functions, Pair pair) {
        return means.dual(LinearFunction.difference(functions.get(pair.level()), functions.get(pair.versus())));
    }

    private Difference pooled(EffectWeights dual) {
        return new Difference(model.fit().estimate(dual), error.standardError(dual.unitVariance()), error.df());
    }

    /** The difference is a combination of cell means, each with its own variance; df by Welch and Satterthwaite. */
    private Difference withOwnVariances(EffectWeights dual) {
        Cells cells = model.cells();
        double[] weights = model.fit().factorisation().cellWeights(dual.vector());
        double negligible = 1e-12 * Vectors.norm(weights);
        double variance = 0;
        double spread = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            if (Math.abs(weights[cell]) > negligible) {
                double count = (double) cells.moments().count(cell);
                double part = weights[cell] * weights[cell] * cells.variance(cell) / count;
                variance += part;
                spread = Math.hypot(spread, part / Math.sqrt(count - 1));
            }
        }
        return dual.isEstimable()
                ? new Difference(model.fit().estimate(dual), Math.sqrt(variance), Math.pow(variance / spread, 2))
                : new Difference(Double.NaN, Double.NaN, Double.NaN);
    }

    private void addRow(
            String by,
            List<String> labels,
            Pair pair,
            Difference difference,
            double p,
            double critical,
            Alternative alternative) {
        double margin = difference.isTestable() ? critical * difference.se() : Double.NaN;
        double open = Double.isNaN(margin) ? margin : Double.POSITIVE_INFINITY;
        rows.add(new Comparisons.Row(
                family(by),
                labels.get(pair.level()),
                labels.get(pair.versus()),
                difference.estimate(),
                difference.se(),
                difference.df(),
                p,
                difference.estimate() - (alternative == Alternative.LESS ? open : margin),
                difference.estimate() + (alternative == Alternative.GREATER ? open : margin)));
    }

    private Optional<String> family(String by) {
        return means.by.length == 0 ? Optional.empty() : Optional.of(by);
    }

    private Comparisons result(String method, Alternative alternative, OptionalDouble leastDifference) {
        warnings.addAll(Inference.notEstimable(named(row -> Double.isNaN(row.estimate()))));
        boolean ownVariances = method.equals("games-howell");
        List<String> untested = named(row -> !Double.isNaN(row.estimate()) && Double.isNaN(row.p()));
        if (ownVariances && !untested.isEmpty()) {
            warnings.add(new Warning(
                    "no_cell_variance",
                    "There is no test of " + Names.list(untested)
                            + ": Games-Howell needs two or more rows in each cell involved, and some variation."));
        } else if (error.isUsable()) {
            warnings.addAll(ContrastTests.fixedByModel(untested));
        }
        return new Comparisons(
                String.join(":", model.names(means.factors)),
                model.names(means.by),
                method,
                alternative,
                ownVariances ? "cell variances" : error.label(),
                rows,
                letters,
                leastDifference,
                warnings);
    }

    private List<String> named(Predicate<Comparisons.Row> test) {
        return rows.stream()
                .filter(test)
                .map(row -> row.level() + " - " + row.versus()
                        + row.by().map(by -> " in " + by).orElse(""))
                .toList();
    }
}
