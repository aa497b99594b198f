package dev.partita.estimator;

/** A Wald F statistic, with the df and the name of its denominator. F is NaN if there is no test. */
public record JointTest(double f, double errorDf, String errorTerm) {
    /** The name of an error term that differs among functions. */
    static final String SEVERAL = "several";
}
