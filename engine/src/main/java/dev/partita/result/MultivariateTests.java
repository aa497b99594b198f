package dev.partita.result;

/** The four tests of one hypothesis on several responses, by the F approximations of R and SPSS. Roy's F is an upper bound. */
public record MultivariateTests(Test pillai, Test wilks, Test hotellingLawley, Test roy) {
    /** A statistic and its F approximation. */
    public record Test(double statistic, double f, double df, double errorDf, double p) {}
}
