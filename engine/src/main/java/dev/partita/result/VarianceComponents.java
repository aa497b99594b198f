package dev.partita.result;

import dev.partita.option.Estimation;
import dev.partita.problem.Warning;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The variances of a mixed model.
 *
 * @param groups in the order of the formula; a double bar gives one for each effect
 * @param residualVariance that of a row of weight 1
 * @param intraclassCorrelation the random terms' share of the variance, where they are all intercepts
 */
public record VarianceComponents(
        Estimation estimation,
        List<Group> groups,
        double residualVariance,
        Fit fit,
        OptionalDouble intraclassCorrelation,
        List<Warning> warnings)
        implements Result {
    /** Takes copies of the collections. */
    public VarianceComponents {
        groups = List.copyOf(groups);
        warnings = List.copyOf(warnings);
    }

    /** The covariance matrix of some effects among the levels of a grouping. */
    public record Group(String group, int levels, List<String> terms, List<List<Double>> covariance) {
        /** Takes copies of the collections. */
        public Group {
            terms = List.copyOf(terms);
            covariance = covariance.stream().map(List::copyOf).toList();
        }
    }

    /** Minus twice the log likelihood, restricted under REML, and the criteria that penalise it. */
    public record Fit(double deviance, double aic, double bic) {}
}
