package dev.partita.io.request;

import dev.partita.io.read.table.Reading;
import dev.partita.io.read.table.SpreadsheetErrors;
import dev.partita.io.read.table.SummaryWords;
import dev.partita.io.support.Words;
import dev.partita.problem.Warning;
import dev.partita.result.Predictor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What reading found out about the data.
 *
 * @param excluded the rows that did not meet {@code where}, if that was given
 * @param blanked how many of those the model counts as dropped
 */
public record Provenance(Reading reading, List<Warning> warnings, Optional<Long> excluded, long blanked) {
    private static final Set<String> LIKELY_MISSING = Set.of("na", "n/a", "n.a.", "nan", "null", "NULL");

    public static Provenance of(String format) {
        return new Provenance(Reading.of(format), List.of(), Optional.empty(), 0);
    }

    /** The reader's warnings, and those about levels that may not be groups. */
    public List<Warning> warningsWith(List<Predictor> predictors) {
        List<Warning> all = new ArrayList<>(warnings);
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
        return all;
    }
}
