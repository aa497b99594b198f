package dev.partita.analysis.means;

import dev.partita.distributions.FDistribution;
import dev.partita.distributions.StudentT;
import dev.partita.distributions.StudentizedRange;
import dev.partita.estimator.Measured;
import dev.partita.estimator.PValues;
import dev.partita.option.Adjustment;
import dev.partita.option.Correction;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The adjusted p-value and the critical t of each comparison in a family. Both come from one distribution, so they agree. */
final class FamilyAdjustment {
    private final Adjustment adjustment;
    private final double alpha;
    private final Map<Integer, StudentizedRange> ranges = new HashMap<>();

    record Outcome(List<Double> p, List<Double> critical) {}

    FamilyAdjustment(Adjustment adjustment, double alpha) {
        this.adjustment = adjustment;
        this.alpha = alpha;
    }

    /** Takes the number of means that were compared, and how many of their differences are independent. */
    Outcome apply(List<Measured> differences, int groups, int rank) {
        double count =
                (double) differences.stream().filter(Measured::isTestable).count();
        double[] p = Vectors.filled(differences.size(), Double.NaN);
        double[] critical = p.clone();
        Map<Double, Double> criticalByDf = new HashMap<>();
        for (int i = 0; i < p.length; i++) {
            Measured difference = differences.get(i);
            if (difference.isTestable()) {
                Work.checkInterrupt();
                p[i] = p(Math.abs(difference.t()), difference.df(), count, groups, rank);
                critical[i] = criticalByDf.computeIfAbsent(difference.df(), df -> critical(df, count, groups, rank));
            }
        }
        return new Outcome(
                Vectors.asList(
                        adjustment == Adjustment.HOLM
                                ? PValues.adjust(p, Correction.HOLM)
                                : adjustment == Adjustment.BENJAMINI_HOCHBERG ? PValues.falseDiscoveryRates(p) : p),
                Vectors.asList(critical));
    }

    private double p(double t, double df, double count, int groups, int rank) {
        return switch (adjustment) {
            case TUKEY, GAMES_HOWELL ->
                ranges.computeIfAbsent(groups, StudentizedRange::of).upperTail(t * Math.sqrt(2), df);
            case LSD, HOLM, BENJAMINI_HOCHBERG -> 2 * StudentT.upperTail(t, df);
            case BONFERRONI -> Math.min(1, count * 2 * StudentT.upperTail(t, df));
            case SIDAK -> -Math.expm1(count * Math.log1p(-2 * StudentT.upperTail(t, df)));
            case SCHEFFE -> FDistribution.upperTail(t * t / rank, rank, df);
        };
    }

    private double critical(double df, double count, int groups, int rank) {
        return switch (adjustment) {
            case TUKEY, GAMES_HOWELL ->
                ranges.computeIfAbsent(groups, StudentizedRange::of).upperQuantile(alpha, df) / Math.sqrt(2);
            case LSD -> StudentT.upperQuantile(alpha / 2, df);
            case HOLM, BENJAMINI_HOCHBERG -> Double.NaN;
            case BONFERRONI -> StudentT.upperQuantile(alpha / count / 2, df);
            case SIDAK -> StudentT.upperQuantile(-Math.expm1(Math.log1p(-alpha) / count) / 2, df);
            case SCHEFFE -> Math.sqrt(rank * FDistribution.upperQuantile(alpha, rank, df));
        };
    }
}
