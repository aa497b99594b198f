package dev.partita.analysis.anova;

import dev.partita.design.CompactDesign;
import dev.partita.fit.ResponseFit;
import dev.partita.fit.Restriction;
import dev.partita.result.Variation;

/**
 * The lines at the foot of a table.
 *
 * @param baseline what the model is compared with: the corrected total, or the total if there is no intercept
 */
record Totals(Variation total, Variation corrected, Variation baseline, int modelDf, double modelSquares) {

    static Totals of(ResponseFit fit) {
        CompactDesign reduced = fit.factorisation().reduced();
        double aboutZero = reduced.squares(fit.response());
        Variation total = variation(fit.n(), aboutZero + fit.errorSquares());
        int rank = fit.rank();
        if (!fit.layout().hasIntercept()) {
            return new Totals(
                    total,
                    variation(
                            fit.n() - 1, fit.layout().cells().margin().moments().responseSquares(0)),
                    total,
                    rank,
                    aboutZero);
        }
        double aboutMean =
                fit.significant(new Restriction(fit.factorisation(), new int[] {0}).residualSquares(fit.response()));
        Variation corrected = variation(fit.n() - 1, aboutMean + fit.errorSquares());
        return new Totals(total, corrected, corrected, rank - 1, aboutMean);
    }

    static Variation variation(long df, double squares) {
        return new Variation(df, squares, df == 0 ? Double.NaN : squares / (double) df);
    }
}
