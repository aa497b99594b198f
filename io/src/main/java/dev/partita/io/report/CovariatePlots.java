package dev.partita.io.report;

import dev.partita.DataTable;
import dev.partita.LinearModel;
import dev.partita.io.read.table.NumberStyle;
import dev.partita.result.Means;
import dev.partita.result.Predictor;
import dev.partita.result.Residuals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The response against each covariate, with the model's line for each level of its first factor. */
final class CovariatePlots {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_LINES = 8;
    private static final int STEPS = 24;

    private CovariatePlots() {}

    static Plot of(LinearModel fit, DataTable rows, String covariate) {
        Residuals residuals = fit.residuals();
        double[] x = rows.numbers(covariate);
        Optional<Predictor> factor = fit.predictors().stream()
                .filter(predictor -> predictor.role() == Predictor.Role.FACTOR
                        && fit.factors().contains(predictor.name())
                        && predictor.levels().size() <= MOST_LINES)
                .findFirst();
        List<String> levels = factor.map(predictor ->
                        predictor.levels().stream().map(Predictor.Level::level).toList())
                .orElse(List.of(""));
        @Nullable
        String[] labels = factor.isPresent() ? rows.labels(factor.get().name()) : new String[x.length];
        List<List<List<Double>>> points = levels.stream()
                .<List<List<Double>>>map(level -> new ArrayList<>())
                .toList();
        int n = residuals.row().size();
        int stride = (n + MOST_POINTS - 1) / MOST_POINTS;
        SplittableRandom random = new SplittableRandom(n);
        for (int i = 0; i < n; i++) {
            int row = residuals.row().get(i) - 1;
            if (random.nextInt(stride) == 0) {
                points.get(position(levels, labels[row]))
                        .add(List.of(
                                x[row],
                                residuals.fitted().get(i) + residuals.residual().get(i)));
            }
        }
        List<Plot.Series> series = new ArrayList<>();
        for (int level = 0; level < levels.size(); level++) {
            String name = factor.isPresent() ? factor.get().name() + " = " + levels.get(level) : "";
            series.add(new Plot.Series(name, points.get(level)));
            series.add(new Plot.Series(
                    name, line(fit, factor.map(Predictor::name), levels.get(level), covariate, points.get(level))));
        }
        return new Plot(
                "lines",
                fit.response() + " against " + covariate,
                "Lines are the model's means, averaged over any other predictors."
                        + (stride == 1 ? "" : " Thinned to a random sample of the " + n + " rows."),
                covariate,
                fit.response(),
                List.of(),
                series);
    }

    /** A number may be spelt otherwise in its row than as a level. */
    private static int position(List<String> levels, @Nullable String label) {
        BigDecimal number = label == null || levels.contains(label) ? null : NumberStyle.PLAIN.parse(label);
        return IntStream.range(0, levels.size())
                .filter(level -> {
                    BigDecimal own = number == null ? null : NumberStyle.PLAIN.parse(levels.get(level));
                    return own == null ? levels.get(level).equals(label) : own.compareTo(number) == 0;
                })
                .findFirst()
                .orElse(0);
    }

    private static List<List<Double>> line(
            LinearModel fit, Optional<String> factor, String level, String covariate, List<List<Double>> points) {
        DoubleSummaryStatistics range =
                points.stream().mapToDouble(point -> point.get(0)).summaryStatistics();
        if (!(range.getMax() > range.getMin())) {
            return List.of();
        }
        double[] along = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> range.getMin() + (range.getMax() - range.getMin()) * step / STEPS)
                .distinct()
                .toArray();
        List<Means.Row> means =
                fit.means(factor.stream().toArray(String[]::new)).at(covariate, along).estimates().rows().stream()
                        .filter(row ->
                                factor.isEmpty() || level.equals(row.levels().get(factor.get())))
                        .toList();
        return IntStream.range(0, means.size() == along.length ? along.length : 0)
                .mapToObj(step -> List.of(along[step], means.get(step).estimate()))
                .toList();
    }
}
