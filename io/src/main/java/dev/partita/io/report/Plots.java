package dev.partita.io.report;

import dev.partita.DataTable;
import dev.partita.LinearModel;
import dev.partita.distributions.StudentT;
import dev.partita.io.json.Tagged;
import dev.partita.io.request.Answer;
import dev.partita.io.table.Numbers;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import dev.partita.result.Comparisons;
import dev.partita.result.Means;
import dev.partita.result.Predictor;
import dev.partita.result.Quartiles;
import dev.partita.result.Residuals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Chooses the plots that suit a design, and thins their data so that the page stays small. */
final class Plots {
    private static final int MOST_GROUPS = 40;
    private static final int MOST_LINES = 8;
    private static final int MOST_POINTS = 2000;
    private static final int EXTREMES = 100;
    private static final int MOST_OF_A_KIND = 4;

    private final LinearModel fit;
    private final Answer answer;
    private final List<Plot> plots = new ArrayList<>();

    private Plots(LinearModel fit, Answer answer) {
        this.fit = fit;
        this.answer = answer;
    }

    static List<Plot> of(LinearModel fit, Optional<DataTable> rows, Answer answer) {
        return fit.responses().stream()
                .limit(MOST_OF_A_KIND)
                .flatMap(response -> ofOneResponse(fit.forResponse(response), rows, answer).stream())
                .toList();
    }

    private static List<Plot> ofOneResponse(LinearModel fit, Optional<DataTable> rows, Answer answer) {
        Plots plots = new Plots(fit, answer);
        List<Predictor> factors = fit.predictors().stream()
                .filter(predictor -> fit.factors().contains(predictor.name())
                        && predictor.levels().size() <= MOST_GROUPS)
                .toList();
        factors.stream().limit(MOST_OF_A_KIND).forEach(factor -> unlessRefused(() -> plots.addBoxes(factor.name())));
        List<Predictor> fixed = factors.stream()
                .filter(factor -> factor.role() == Predictor.Role.FACTOR)
                .limit(3)
                .toList();
        for (int i = 0; i < fixed.size(); i++) {
            for (Predictor other : fixed.subList(i + 1, fixed.size())) {
                boolean otherIsFiner =
                        other.levels().size() > fixed.get(i).levels().size();
                plots.addMeans(otherIsFiner ? List.of(fixed.get(i), other) : List.of(other, fixed.get(i)));
            }
        }
        if (fixed.size() == 1) {
            plots.addMeans(fixed);
        }
        rows.ifPresent(table -> fit.predictors().stream()
                .filter(predictor -> predictor.role() == Predictor.Role.COVARIATE)
                .limit(MOST_OF_A_KIND)
                .forEach(covariate ->
                        unlessRefused(() -> plots.plots.add(CovariatePlots.of(fit, table, covariate.name())))));
        answer.results().stream()
                .map(Tagged::result)
                .filter(Comparisons.class::isInstance)
                .forEach(result -> plots.addIntervals((Comparisons) result));
        unlessRefused(plots::addResiduals);
        return plots.plots;
    }

    /** Plots are extras: one that the data cannot give, as summaries cannot give residuals, is left out. */
    private static void unlessRefused(Runnable plot) {
        try {
            plot.run();
        } catch (PartitaException refusal) {
            if (refusal.code() == ErrorCode.INTERNAL) {
                throw refusal;
            }
        }
    }

    private void addBoxes(String factor) {
        List<Quartiles.Row> rows = fit.quartiles(factor).rows();
        plots.add(new Plot(
                "box",
                fit.response() + " by " + factor,
                "Boxes show the quartiles, whiskers the range and diamonds the mean.",
                factor,
                fit.response(),
                rows.stream()
                        .map(row -> String.join(":", row.levels().values()))
                        .toList(),
                List.of(new Plot.Series(
                        "",
                        rows.stream()
                                .map(row -> List.of(
                                        row.minimum(),
                                        row.lowerQuartile(),
                                        row.median(),
                                        row.upperQuartile(),
                                        row.maximum(),
                                        row.mean()))
                                .toList()))));
    }

    /** The last factor runs along the axis; one before it gives the lines. */
    private void addMeans(List<Predictor> factors) {
        if (factors.size() > 1 && factors.get(0).levels().size() > MOST_LINES) {
            return;
        }
        String[] names = factors.stream().map(Predictor::name).toArray(String[]::new);
        unlessRefused(() -> {
            Means means = fit.means(names).estimates();
            if (means.factors().size() == names.length) {
                addLines(factors, means.rows());
            }
        });
    }

    private void addLines(List<Predictor> factors, List<Means.Row> rows) {
        Predictor along = factors.get(factors.size() - 1);
        List<String> categories =
                along.levels().stream().map(Predictor.Level::level).toList();
        Map<String, List<List<Double>>> lines = new LinkedHashMap<>();
        for (Means.Row row : rows) {
            String line = factors.size() == 1
                    ? ""
                    : factors.get(0).name() + " = "
                            + row.levels().get(factors.get(0).name());
            lines.computeIfAbsent(
                            line,
                            name -> new ArrayList<>(Collections.nCopies(
                                    categories.size(), List.of(Double.NaN, Double.NaN, Double.NaN))))
                    .set(
                            categories.indexOf(row.levels().get(along.name())),
                            List.of(row.estimate(), row.lower(), row.upper()));
        }
        plots.add(new Plot(
                "means",
                "Means by " + along.name()
                        + (factors.size() == 1 ? "" : " and " + factors.get(0).name()),
                "The model's marginal means with " + Numbers.confidence(answer.alpha()) + " intervals.",
                along.name(),
                fit.response(),
                categories,
                lines.entrySet().stream()
                        .map(line -> new Plot.Series(line.getKey(), line.getValue()))
                        .toList()));
    }

    private void addIntervals(Comparisons comparisons) {
        List<Comparisons.Row> all = comparisons.rows().stream()
                .filter(row -> !Double.isNaN(row.lower()))
                .toList();
        List<Comparisons.Row> rows = all.size() <= MOST_GROUPS
                ? all
                : all.stream()
                        .sorted(Comparator.comparingDouble(Comparisons.Row::p))
                        .limit(MOST_GROUPS)
                        .toList();
        if (!rows.isEmpty()) {
            plots.add(new Plot(
                    "intervals",
                    "Differences of " + comparisons.factor(),
                    Numbers.confidence(answer.alpha()) + " intervals (" + comparisons.method()
                            + "); those that exclude zero are coloured."
                            + (rows.size() < all.size()
                                    ? " Thinned to the " + rows.size() + " smallest p-values of " + all.size() + "."
                                    : ""),
                    "Difference in " + fit.response(),
                    "",
                    rows.stream()
                            .map(row ->
                                    row.by().map(by -> by + ": ").orElse("") + row.level() + " \u2212 " + row.versus())
                            .toList(),
                    List.of(new Plot.Series(
                            "",
                            rows.stream()
                                    .map(row -> List.of(row.estimate(), row.lower(), row.upper()))
                                    .toList()))));
        }
    }

    private void addResiduals() {
        Residuals residuals = fit.residuals();
        double[] sorted = residuals.standardized().stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int n = sorted.length;
        if (n < 3) {
            return;
        }
        int stride = (n + MOST_POINTS - 1) / MOST_POINTS;
        double low = sorted[Math.min(n - 1, EXTREMES)];
        double high = sorted[Math.max(0, n - 1 - EXTREMES)];
        SplittableRandom random = new SplittableRandom(n);
        List<List<Double>> scatter = new ArrayList<>();
        for (int i = 0; i < residuals.row().size(); i++) {
            double standardized = residuals.standardized().get(i);
            if (Double.isFinite(standardized)
                    && (standardized < low || standardized > high || random.nextInt(stride) == 0)) {
                scatter.add(List.of(residuals.fitted().get(i), standardized));
            }
        }
        List<List<Double>> quantiles = IntStream.range(0, n)
                .filter(rank -> rank % stride == 0 || rank < EXTREMES || rank >= n - EXTREMES)
                .mapToObj(rank -> List.of(
                        -StudentT.upperQuantile((rank + 0.625) / (n + 0.25), Double.POSITIVE_INFINITY), sorted[rank]))
                .toList();
        plots.add(new Plot(
                "residuals",
                "Residuals against fitted values",
                "An even band suits the model; a funnel or a curve does not."
                        + thinned(scatter.size(), n, "a random sample"),
                "Fitted " + fit.response(),
                "Standardized residual",
                List.of(),
                List.of(new Plot.Series("", scatter))));
        plots.add(new Plot(
                "quantiles",
                "Normal Q-Q plot",
                "Normal residuals lie along the line." + thinned(quantiles.size(), n, "evenly spaced ranks"),
                "Normal quantile",
                "Standardized residual",
                List.of(),
                List.of(new Plot.Series("", quantiles))));
    }

    private static String thinned(int shown, int all, String how) {
        return shown == all ? "" : " Thinned to " + shown + " of " + all + " rows: the extremes and " + how + ".";
    }
}
