package dev.partita.result;

import dev.partita.option.Containment;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.Warning;
import java.util.List;
import java.util.Optional;

/**
 * A multivariate analysis of variance, on the hypotheses of the univariate table.
 *
 * @param intercept absent if the formula has none
 * @param boxM absent with weights, or without two cells that have a nonsingular covariance matrix
 */
public record ManovaTable(
        SumOfSquares type,
        Containment containment,
        List<String> responses,
        List<Row> terms,
        Optional<Row> intercept,
        long errorDf,
        Optional<BoxTest> boxM,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public ManovaTable {
        responses = List.copyOf(responses);
        terms = List.copyOf(terms);
        warnings = List.copyOf(warnings);
    }

    /**
     * One term.
     *
     * @param df those of the term for one response
     */
    public record Row(
            String term,
            int df,
            MultivariateTests.Test pillai,
            MultivariateTests.Test wilks,
            MultivariateTests.Test hotellingLawley,
            MultivariateTests.Test roy) {}
}
