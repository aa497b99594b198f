package dev.partita.hypothesis;

import dev.partita.design.Column;
import dev.partita.distributions.FDistribution;
import dev.partita.fit.Eigensystem;
import dev.partita.fit.MultivariateFit;
import dev.partita.fit.OrderedQr;
import dev.partita.problem.Warning;
import dev.partita.result.MultivariateTests;
import dev.partita.support.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The error matrix E of some combinations of responses, and the tests against it, which depend on the eigenvalues of H/E. */
public final class MultivariateError {
    private static final MultivariateTests.Test UNTESTED =
            new MultivariateTests.Test(Double.NaN, Double.NaN, 0, Double.NaN, Double.NaN);

    private final List<Column> responses;
    private final double df;
    private final OrderedQr root;

    public MultivariateError(MultivariateFit fit, List<double[]> combinations) {
        responses = combinations.stream().map(fit::response).toList();
        df = (double) fit.errorDf();
        double[][] residuals = combinations.stream().map(fit::residual).toArray(double[][]::new);
        root = new OrderedQr(
                residuals,
                residuals[0].length,
                combinations.stream().mapToDouble(fit::noise).toArray());
    }

    /** The first combination whose residuals follow from those before it; empty if E can be inverted. */
    public OptionalInt firstDependent() {
        return IntStream.range(0, responses.size())
                .filter(position -> position >= df || !root.isKept(position))
                .findFirst();
    }

    /** Of a matrix that can be inverted. */
    public double logDeterminant() {
        return root.logDeterminant();
    }

    /** Of a matrix that can be inverted. */
    public MultivariateTests test(Hypothesis hypothesis) {
        if (hypothesis.df() == 0) {
            return new MultivariateTests(UNTESTED, UNTESTED, UNTESTED, UNTESTED);
        }
        double[][] projections = responses.stream().map(hypothesis::projection).toArray(double[][]::new);
        double[][] whitened = new double[projections.length][projections[0].length];
        for (int i = 0; i < projections[0].length; i++) {
            int coordinate = i;
            double[] solved = root.solveTransposed(Arrays.stream(projections)
                    .mapToDouble(projection -> projection[coordinate])
                    .toArray());
            for (int response = 0; response < solved.length; response++) {
                whitened[response][i] = solved[response];
            }
        }
        Eigensystem eigen = new Eigensystem(Vectors.products(whitened));
        double[] values = IntStream.range(0, Math.min(responses.size(), hypothesis.df()))
                .mapToDouble(i -> Math.max(0, eigen.value(i)))
                .toArray();
        return statistics(values, responses.size(), hypothesis.df());
    }

    /** Says why a term's tests lack an F, if they do. That of the Hotelling-Lawley trace is the first to run out of df. */
    public Optional<Warning> shortOfDf(String term, Hypothesis hypothesis) {
        return hypothesis.df() > 1 && responses.size() > 1 && df == responses.size()
                ? Optional.of(new Warning(
                        "no_error_df",
                        "The error has too few df for the F approximation of the Hotelling-Lawley trace of " + term
                                + "."))
                : Optional.empty();
    }

    /** With p responses and q df. Wilks's F is Rao's; the others follow from Pillai's beta approximations. */
    private MultivariateTests statistics(double[] eigenvalues, double p, double q) {
        double s = eigenvalues.length;
        double most = Math.max(p, q);
        double pillai =
                Arrays.stream(eigenvalues).map(value -> value / (1 + value)).sum();
        double unexplained =
                Arrays.stream(eigenvalues).map(value -> 1 / (1 + value)).sum();
        double logWilks = -Arrays.stream(eigenvalues).map(Math::log1p).sum();
        double trace = Arrays.stream(eigenvalues).sum();
        double rao = p * p + q * q > 5 ? Math.sqrt((p * p * q * q - 4) / (p * p + q * q - 5)) : 1;
        return new MultivariateTests(
                approximation(pillai, pillai / unexplained, p * q, s * (df - p + s)),
                approximation(
                        Math.exp(logWilks),
                        Math.expm1(-logWilks / rao),
                        p * q,
                        (df - (p - q + 1) / 2) * rao - (p * q - 2) / 2),
                approximation(trace, trace / s, p * q, s * (df - p - 1) + 2),
                approximation(eigenvalues[0], eigenvalues[0], most, df - most + q));
    }

    private static MultivariateTests.Test approximation(
            double statistic, double ratio, double testedDf, double errorDf) {
        double f = errorDf > 0 ? ratio * errorDf / testedDf : Double.NaN;
        return new MultivariateTests.Test(
                statistic,
                f,
                testedDf,
                errorDf > 0 ? errorDf : Double.NaN,
                errorDf > 0 ? FDistribution.upperTail(f, testedDf, errorDf) : f);
    }
}
