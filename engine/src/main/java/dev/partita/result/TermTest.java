package dev.partita.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One row of an ANOVA table.
 *
 * @param etaSquared ss over the total that R squared uses
 * @param partialEtaSquared ss / (ss + errorDf errorMs)
 * @param omegaSquared (ss - df errorMs) / (total + residual mean square), which may be negative
 * @param errorTerm the denominator of F, such as {@code error} or {@code a:b + a:c - a:b:c}
 * @param errorDf Satterthwaite's when the denominator is synthesised
 * @param expectedMeanSquare random term, or {@code error}, to its coefficient
 * @param hypothesis present if asked for
 * @param partialEtaSquaredLower with the upper limit, present if asked for
 */
public record TermTest(
        String term,
        int df,
        double ss,
        double ms,
        double f,
        double p,
        double etaSquared,
        double partialEtaSquared,
        double omegaSquared,
        String errorTerm,
        double errorMs,
        double errorDf,
        Map<String, Double> expectedMeanSquare,
        Optional<Hypothesis> hypothesis,
        OptionalDouble partialEtaSquaredLower,
        OptionalDouble partialEtaSquaredUpper) {

    /** A row without an interval for its effect size. */
    public TermTest(
            String term,
            int df,
            double ss,
            double ms,
            double f,
            double p,
            double etaSquared,
            double partialEtaSquared,
            double omegaSquared,
            String errorTerm,
            double errorMs,
            double errorDf,
            Map<String, Double> expectedMeanSquare,
            Optional<Hypothesis> hypothesis) {
        this(
                term,
                df,
                ss,
                ms,
                f,
                p,
                etaSquared,
                partialEtaSquared,
                omegaSquared,
                errorTerm,
                errorMs,
                errorDf,
                expectedMeanSquare,
                hypothesis,
                OptionalDouble.empty(),
                OptionalDouble.empty());
    }
    /** Takes copies of the collections. */
    public TermTest {
        expectedMeanSquare = Collections.unmodifiableMap(new LinkedHashMap<>(expectedMeanSquare));
    }

    /**
     * What a term tests: each row of weights, applied to the columns, gives zero. Rows are in echelon form.
     *
     * @param columns cell means, with any covariates at 0, and then slopes
     */
    public record Hypothesis(List<String> columns, List<List<Double>> weights) {
        /** Takes copies of the collections. */
        public Hypothesis {
            columns = List.copyOf(columns);
            weights = weights.stream().map(List::copyOf).toList();
        }
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                errorDf == Math.rint(errorDf) ? "%s: F(%d, %.0f) = %.4g, p = %.3g" : "%s: F(%d, %.2f) = %.4g, p = %.3g",
                term,
                df,
                errorDf,
                f,
                p);
    }
}
