package dev.partita.result;

import dev.partita.problem.Warning;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a model gains over a smaller one on the same rows.
 *
 * @param statistic the likelihood ratio of mixed models, both fitted by maximum likelihood; the sums of squares and F are then NaN
 */
public record ModelComparison(
        String against,
        int df,
        double ss,
        double f,
        double p,
        long errorDf,
        double errorSs,
        double rSquaredChange,
        OptionalDouble statistic,
        List<Warning> warnings)
        implements Result {
    /** An F test. */
    public ModelComparison(
            String against,
            int df,
            double ss,
            double f,
            double p,
            long errorDf,
            double errorSs,
            double rSquaredChange,
            List<Warning> warnings) {
        this(against, df, ss, f, p, errorDf, errorSs, rSquaredChange, OptionalDouble.empty(), warnings);
    }

    /** Takes copies of the collections. */
    public ModelComparison {
        warnings = List.copyOf(warnings);
    }
}
