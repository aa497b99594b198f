package dev.partita.model;

import dev.partita.cells.Cells;
import dev.partita.cells.GatheredData;
import dev.partita.design.TermColumns;
import dev.partita.design.TermLayout;
import dev.partita.estimator.Estimator;
import dev.partita.estimator.SubjectsEstimator;
import dev.partita.fit.MultivariateFit;
import dev.partita.fit.ResponseFit;
import dev.partita.fit.RowFitter;
import dev.partita.fit.RowModel;
import dev.partita.formula.Term;
import dev.partita.hypothesis.TestedTerms;
import dev.partita.option.AnovaOptions;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.Warning;
import dev.partita.result.Variation;
import dev.partita.support.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The errors of repeated measures: subjects are independent, and a subject's responses may have any covariance. */
public final class SubjectErrors implements ErrorModel {
    private final Subjects subjects;
    private final ResponseFit fit;
    private final MultivariateFit between;
    private final SubjectsEstimator estimator;

    SubjectErrors(Subjects subjects) {
        this.subjects = subjects;
        List<Term> terms = subjects.data().plan().terms();
        Cells units = subjects.units();
        Cells stacked = units.stacked(subjects.occasions(), subjects.within());
        fit = ResponseFit.of(
                new TermLayout(stacked, terms),
                (long) subjects.count() * subjects.occasions().size());
        List<Term> parts = new ArrayList<>();
        terms.stream()
                .map(subjects::betweenPart)
                .sorted(Comparator.comparingInt(term -> term.parts().size()))
                .forEach(part -> {
                    if (parts.stream().noneMatch(part::sameAs)) {
                        parts.add(part);
                    }
                });
        between = new MultivariateFit(new TermLayout(units, parts), subjects.count());
        estimator = new SubjectsEstimator(fit, between, stackedCells(stacked));
    }

    /** The stacked cell of each between cell and occasion. */
    private int[][] stackedCells(Cells stacked) {
        TermColumns numbers = new TermColumns(stacked, (1L << stacked.factors().size()) - 1);
        int[] within = subjects.within();
        int[][] cells = new int[subjects.units().size()][subjects.occasions().size()];
        for (int cell = 0; cell < cells.length; cell++) {
            int[] levels = subjects.units().levels(cell);
            for (int occasion = 0; occasion < cells[cell].length; occasion++) {
                for (int position = 0; position < within.length; position++) {
                    levels[within[position]] = subjects.occasions().level(occasion, position);
                }
                cells[cell][occasion] = numbers.find(levels);
            }
        }
        return cells;
    }

    public Subjects subjects() {
        return subjects;
    }

    ResponseFit fit() {
        return fit;
    }

    @Override
    public Estimator estimator() {
        return estimator;
    }

    @Override
    public TestedTerms test(ResponseFit tested, AnovaOptions options) {
        throw ErrorCode.BAD_DESIGN.refuse(
                "The ordinary ANOVA table takes the rows as independent, and cannot honour the subjects. The table of repeated measures has its tests.");
    }

    @Override
    public Optional<String> dependence() {
        return Optional.of("the subjects");
    }

    /** The mean over the within cells of the subjects' residual variance. */
    @Override
    public Variation residual() {
        int occasions = between.responses();
        double squares = IntStream.range(0, occasions)
                        .mapToDouble(occasion ->
                                Math.pow(Vectors.norm(between.residual(Vectors.unit(occasions, occasion))), 2))
                        .sum()
                / occasions;
        return new Variation(between.errorDf(), squares, squares / (double) between.errorDf());
    }

    @Override
    public RowModel rows() {
        GatheredData data = subjects.data();
        List<Term> terms = new ArrayList<>(data.plan().terms());
        String name = data.plan().factors().get(subjects.subject()).name();
        terms.add(new Term(name, 1L << subjects.subject(), -1, List.of(new Term.Part(name, subjects.subject()))));
        return new RowFitter(ResponseFit.of(new TermLayout(data.cells(), terms), data.n()));
    }

    @Override
    public Estimator withCellVariances() {
        return estimator.withCellVariances(fit);
    }

    @Override
    public List<Warning> warnings() {
        return subjects.warnings();
    }
}
