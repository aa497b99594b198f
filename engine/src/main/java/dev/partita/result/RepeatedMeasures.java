package dev.partita.result;

import dev.partita.option.Correction;
import dev.partita.problem.Warning;
import java.util.List;
import java.util.Optional;

/**
 * Type III tests of a design with within-subject factors, each against its own subject error.
 *
 * @param subjects how many were analysed
 * @param droppedSubjects how many lacked a cell
 * @param droppedRows the rows of those subjects
 */
public record RepeatedMeasures(
        String subject,
        List<String> within,
        int subjects,
        int droppedSubjects,
        int droppedRows,
        List<Row> terms,
        Correction adjust,
        List<PairedComparison> comparisons,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public RepeatedMeasures {
        within = List.copyOf(within);
        terms = List.copyOf(terms);
        comparisons = List.copyOf(comparisons);
        warnings = List.copyOf(warnings);
    }

    /**
     * One term. Sphericity is reported where its within part has 2 or more df.
     */
    public record Row(
            String term,
            int df,
            double ss,
            long errorDf,
            double errorSs,
            double f,
            double p,
            double partialEtaSquared,
            Optional<Mauchly> mauchly,
            Optional<GreenhouseGeisser> greenhouseGeisser,
            Optional<HuynhFeldt> huynhFeldt) {}

    /**
     * Mauchly's test of sphericity.
     */
    public record Mauchly(double w, double p) {}

    /**
     * The test with both df multiplied by epsilon.
     */
    public record GreenhouseGeisser(double epsilon, double p) {}

    /**
     * The test with both df multiplied by epsilon, which is capped at 1.
     *
     * @param epsilon Lecoutre's (1991) form, as in R's car
     * @param originalEpsilon the 1976 form, as in SPSS
     */
    public record HuynhFeldt(double epsilon, double p, double originalEpsilon, double originalP) {}

    /**
     * A paired t test of {@code level} minus {@code versus}, averaged over the other factors. Each factor is a family. Intervals are Bonferroni's under that correction, plain under none, and NaN under Holm's.
     */
    public record PairedComparison(
            String factor,
            String level,
            String versus,
            double estimate,
            double se,
            long df,
            double t,
            double p,
            double lower,
            double upper) {}
}
