package dev.partita.analysis.checks;

import dev.partita.cells.Cells;
import dev.partita.cells.Grouping;
import dev.partita.cells.Observations;
import dev.partita.design.CellMatrix;
import dev.partita.design.Column;
import dev.partita.distributions.FDistribution;
import dev.partita.fit.Factorisation;
import dev.partita.fit.ResponseFit;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.model.FittedModel;
import dev.partita.option.Center;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.FTest;
import dev.partita.result.LeveneTest;
import dev.partita.result.NonadditivityTest;
import dev.partita.result.WelchTest;
import dev.partita.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tests over the cells of all factors: of equal variances, of equal means without them, and of additivity. */
public final class CellTests {
    private CellTests() {}

    private static Cells cells(FittedModel model, String analysis) {
        model.requireIndependentRows(analysis);
        if (model.cells().size() < 2) {
            throw ErrorCode.BAD_DESIGN.refuse(analysis + " compares cells, and the formula has no factor. Add one.");
        }
        return model.cells();
    }

    /** A one-way ANOVA of each row's distance from the centre of its cell; beside covariates, of its residual's. */
    public static LeveneTest levene(FittedModel model, Center center) {
        if (model.plan().weights() != null) {
            model.data().requireFactorsAlone("Levene's test");
        }
        Cells cells = cells(model, "Levene's test");
        Observations observations = model.data().observations("Levene's test");
        Grouping groups = observations.byCell(cells);
        double[] response = model.plan().covariates().isEmpty()
                ? observations.response(model.fit().offset())
                : new Diagnostics(model, "Levene's test").weightedResiduals();
        double[] distances =
                Arrays.stream(groups.order()).mapToDouble(row -> response[row]).toArray();
        int[] starts = groups.starts();
        double[] means = new double[cells.size()];
        double within = 0;
        for (int cell = 0; cell < means.length; cell++) {
            int from = starts[cell];
            int to = starts[cell + 1];
            double centre = center == Center.MEDIAN
                    ? Vectors.median(distances, from, to)
                    : Arrays.stream(distances, from, to).sum() / (to - from);
            for (int i = from; i < to; i++) {
                distances[i] = Math.abs(distances[i] - centre);
            }
            double mean = Arrays.stream(distances, from, to).sum() / (to - from);
            means[cell] = mean;
            // Two rows are equally far from their centre; computing that would leave rounding.
            within += to - from <= 2
                    ? 0
                    : Arrays.stream(distances, from, to)
                            .map(x -> (x - mean) * (x - mean))
                            .sum();
        }
        double grand = Arrays.stream(distances).sum() / distances.length;
        double between = IntStream.range(0, means.length)
                .mapToDouble(cell -> (starts[cell + 1] - starts[cell]) * Math.pow(means[cell] - grand, 2))
                .sum();
        long errorDf = (long) distances.length - means.length;
        boolean varies = within > 1e-26 * Vectors.dot(distances, distances);
        FTest test = new ErrorTerm("", varies ? within / (double) errorDf : 0, (double) errorDf)
                .test(means.length - 1, between);
        return new LeveneTest(
                center,
                test.f(),
                test.df(),
                errorDf,
                test.p(),
                varies
                        ? List.of()
                        : List.of(new Warning(
                                "no_cell_variance",
                                "Levene's test has no answer: within each cell the rows are equally far from"
                                        + " the centre, as they always are with one or two rows.")));
    }

    public static WelchTest welch(FittedModel model) {
        model.data().requireFactorsAlone("Welch's test");
        Cells cells = cells(model, "Welch's test");
        int size = cells.size();
        double[] precisions = new double[size];
        double[] means = new double[size];
        for (int cell = 0; cell < size; cell++) {
            if (!(cells.variance(cell) > 0)) {
                throw ErrorCode.BAD_DESIGN.refuse("Welch's test needs a variance in every cell, and " + cells.name(cell)
                        + " has one row or no variation. Use the ordinary table, or merge levels.");
            }
            precisions[cell] = (double) cells.moments().count(cell) / cells.variance(cell);
            means[cell] =
                    cells.moments().mean(cell, cells.response(), model.fit().offset());
        }
        double total = Arrays.stream(precisions).sum();
        double grand = Vectors.dot(precisions, means) / total;
        double between = 0;
        double uncertainty = 0;
        for (int cell = 0; cell < size; cell++) {
            between += precisions[cell] * Math.pow(means[cell] - grand, 2);
            uncertainty += Math.pow(1 - precisions[cell] / total, 2)
                    / (double) (cells.moments().count(cell) - 1)
                    / ((double) size * size - 1);
        }
        double f = between / (size - 1) / (1 + 2 * (size - 2) * uncertainty);
        double errorDf = 1 / (3 * uncertainty);
        List<Warning> warnings = new ArrayList<>(model.givenLevels("Welch's test"));
        if (cells.factors().size() > 1) {
            warnings.add(new Warning(
                    "cells_as_groups",
                    "Welch's test compares all " + size + " cells as one factor; it does not test the terms apart."));
        }
        return new WelchTest(f, size - 1, errorDf, FDistribution.upperTail(f, size - 1, errorDf), warnings);
    }

    public static NonadditivityTest nonadditivity(FittedModel model) {
        if (!model.plan().covariates().isEmpty()) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "Tukey's test of nonadditivity cannot honour covariates. Ask for it on a model without them.");
        }
        model.requireIndependentRows("Tukey's test of nonadditivity");
        ResponseFit fit = model.fit();
        CellMatrix matrix = fit.factorisation().matrix();
        Factorisation solver = fit.factorisation();
        Column response = matrix.response();
        double[] residual = solver.residual(response);
        double[] squares = new double[residual.length];
        double scale = Vectors.norm(response.values());
        for (int cell = 0; cell < model.cells().size(); cell++) {
            squares[cell] = Math.pow(
                    (response.values()[cell] - residual[cell] / matrix.design().root(cell)) / scale, 2);
        }
        Column squared = new Column(squares, 0);
        double[] direction = solver.residual(squared);
        double length = Vectors.dot(direction, direction);
        if (fit.errorDf() < 2
                || fit.errorSquares() == 0
                || !(length > 1e-20 * matrix.design().squares(squared))) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "Tukey's test of nonadditivity needs two or more factors with effects, an interaction left"
                            + " out of the formula (as in y ~ a + b), and two or more error df. With replicates, test the interaction itself.");
        }
        double multiple = Vectors.dot(direction, residual) / length;
        Vectors.addMultiple(residual, -multiple, direction);
        double left = matrix.unexplainableSquares() + Vectors.dot(residual, residual);
        long errorDf = fit.errorDf() - 1;
        boolean exact = left <= 1e-24 * fit.errorSquares();
        FTest test = new ErrorTerm("", exact ? 0 : left / (double) errorDf, (double) errorDf)
                .test(1, multiple * multiple * length);
        return new NonadditivityTest(
                test.ss(),
                test.f(),
                errorDf,
                test.p(),
                exact
                        ? List.of(
                                new Warning(
                                        "zero_error_variance",
                                        "Nonadditivity accounts for all of the error, so there is no F test. The effects multiply, so a transformation may make them add."))
                        : List.of());
    }
}
