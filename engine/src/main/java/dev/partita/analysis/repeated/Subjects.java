package dev.partita.analysis.repeated;

import dev.partita.cells.Cells;
import dev.partita.cells.Grouping;
import dev.partita.cells.Levels;
import dev.partita.cells.Observations;
import dev.partita.design.Column;
import dev.partita.formula.Term;
import dev.partita.model.FittedModel;
import dev.partita.model.TwoWayTable;
import dev.partita.problem.ErrorCode;
import dev.partita.support.Names;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The subjects that have every within cell: their responses, and their levels of the between factors. */
final class Subjects {
    final Cells withinCells;
    /** For each subject, the response in each within cell, less the model's origin. */
    final double[][] responses;
    /** A unit for each subject. It has all the formula's factors; the within ones are unused. */
    final Cells units;

    final List<String> dropped;
    final int droppedRows;

    Subjects(FittedModel model, int subject, int[] within) {
        Observations observations = model.data().observations("Repeated measures");
        List<String> labels = model.levels(subject).labels();
        Grouping subjects = observations.byLevel(subject);
        withinCells = model.cells().margin(within);
        if (withinCells.size()
                < withinCells.factors().stream().mapToDouble(Levels::size).reduce(1, (a, b) -> a * b)) {
            throw ErrorCode.BAD_DESIGN.refuse("Some combination of " + Names.list(model.names(within))
                    + " was never measured. Within factors must be fully crossed; combine them into one factor.");
        }
        Grouping occasions = observations.byCell(withinCells);
        double[][] table = TwoWayTable.of(
                observations,
                observations.response(model.fit().offset()),
                subjects,
                occasions,
                i -> "subject " + Names.quote(labels.get(subjects.groupOf(i))) + " in "
                        + withinCells.name(occasions.groupOf(i)),
                "Give each subject its own label, name every within factor, and average any replicates.");
        int[] kept = IntStream.range(0, table.length)
                .filter(row -> TwoWayTable.isComplete(table[row]))
                .toArray();
        dropped = IntStream.range(0, table.length)
                .filter(row -> !TwoWayTable.isComplete(table[row]))
                .mapToObj(labels::get)
                .toList();
        droppedRows = observations.size() - kept.length * withinCells.size();
        if (kept.length < 2) {
            throw ErrorCode.BAD_DESIGN.refuse("Fewer than two subjects have every level of "
                    + Names.list(model.names(within)) + ". Check that these factors vary within subjects.");
        }
        responses = Arrays.stream(kept).mapToObj(row -> table[row]).toArray(double[][]::new);
        int[][] levels = new int[model.layout().factorCount()][kept.length];
        for (int factor : Term.members(((1L << levels.length) - 1) & ~Term.setOf(within))) {
            int[] levelOf = levelOfSubject(
                    observations,
                    subjects,
                    factor,
                    labels,
                    model.plan().factors().get(factor).name());
            Arrays.setAll(levels[factor], i -> levelOf[kept[i]]);
        }
        units = Cells.ofUnits(model.cells().factors(), levels, kept.length);
    }

    private static int[] levelOfSubject(
            Observations observations, Grouping subjects, int factor, List<String> labels, String name) {
        int[] levelOf = new int[subjects.size()];
        Arrays.fill(levelOf, -1);
        int[] levels = observations.byLevel(factor).groups();
        for (int i = 0; i < levels.length; i++) {
            int subject = subjects.groupOf(i);
            if (levelOf[subject] >= 0 && levelOf[subject] != levels[i]) {
                throw ErrorCode.BAD_DESIGN.refuse("Subject " + Names.quote(labels.get(subject))
                        + " has a second level of " + Names.quote(name) + " at " + observations.place(i)
                        + ". Name that factor in 'within', or give each subject its own label.");
            }
            levelOf[subject] = levels[i];
        }
        return levelOf;
    }

    /** Each subject's combination of its cells. A contrast is taken from the first cell, so the subject's level cancels exactly. */
    Column scores(double[] weights, boolean contrast) {
        double[] scores = new double[responses.length];
        for (int subject = 0; subject < scores.length; subject++) {
            double base = contrast ? responses[subject][0] : 0;
            for (int cell = 0; cell < weights.length; cell++) {
                scores[subject] += weights[cell] * (responses[subject][cell] - base);
            }
        }
        return new Column(scores, 0);
    }
}
