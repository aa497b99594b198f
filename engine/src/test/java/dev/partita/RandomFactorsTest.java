package dev.partita;

import static dev.partita.TestData.assertClose;
import static dev.partita.TestData.assertRefused;
import static dev.partita.TestData.codes;
import static dev.partita.TestData.fields;
import static dev.partita.TestData.fit;
import static dev.partita.TestData.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.partita.option.Adjustment;
import dev.partita.option.AnovaOptions;
import dev.partita.option.MixedModel;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.result.AnovaTable;
import dev.partita.result.Comparisons;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Expected values are the textbook rules for balanced designs, applied to the fixed-effects mean squares. */
class RandomFactorsTest {
    private static final LinearModel MIXED =
            LinearModel.of("y ~ a*b").random("b").fit(table("distraction"));

    @Test
    void theTwoMixedModelsDifferOnTheRandomMainEffect() {
        AnovaTable fixed = fit("distraction", "y ~ a*b").anova(SumOfSquares.TYPE_III);
        AnovaTable unrestricted = MIXED.anova(SumOfSquares.TYPE_III);
        AnovaTable restricted =
                MIXED.anova(AnovaOptions.of(SumOfSquares.TYPE_III).mixedModel(MixedModel.RESTRICTED));
        double interaction = fixed.term("a:b").ms();
        assertClose(
                new double[] {
                    fixed.term("a").ms() / interaction,
                    fixed.term("b").ms() / interaction,
                    fixed.term("b").f()
                },
                unrestricted.term("a").f(),
                unrestricted.term("b").f(),
                restricted.term("b").f());
        assertClose(
                new double[] {10, 5, 1},
                fields(List.copyOf(unrestricted.term("b").expectedMeanSquare().values()), Double::doubleValue));
        assertClose(
                new double[] {(fixed.term("b").ms() - interaction) / 10, (interaction - 3.5) / 5, 3.5},
                fields(unrestricted.varianceComponents(), AnovaTable.VarianceComponent::estimate));
        assertRefused(
                ErrorCode.BAD_DESIGN,
                "balanced",
                () -> LinearModel.of("y ~ a*b")
                        .random("b")
                        .fit(table("satisfaction"))
                        .anova(AnovaOptions.of(SumOfSquares.TYPE_III).mixedModel(MixedModel.RESTRICTED)));
    }

    @Test
    void aQuasiFHasSatterthwaitesDfOrSaysThatItIsNotPositive() {
        int untested = 0;
        for (int seed = 1; seed < 90; seed += 3) {
            RowAccumulator rows = LinearModel.of("y ~ a*b*c").random("b", "c").accumulator(RandomDesign.NAMES);
            new RandomDesign(seed, true).rows.forEach(rows::addRow);
            AnovaTable table = rows.fit().anova(SumOfSquares.TYPE_III);
            double sum = table.term("a:b").ms()
                    + table.term("a:c").ms()
                    - table.term("a:b:c").ms();
            double spread = Stream.of("a:b", "a:c", "a:b:c")
                    .map(table::term)
                    .mapToDouble(term -> term.ms() * term.ms() / term.df())
                    .sum();
            assertEquals("a:b + a:c - a:b:c", table.term("a").errorTerm());
            assertClose(
                    new double[] {
                        sum,
                        sum > 0 ? sum * sum / spread : Double.NaN,
                        sum > 0 ? table.term("a").ms() / sum : Double.NaN
                    },
                    table.term("a").errorMs(),
                    table.term("a").errorDf(),
                    table.term("a").f());
            if (sum <= 0) {
                untested++;
                assertTrue(codes(table.warnings()).contains("error_term_not_positive"));
                Comparisons pairs = rows.fit().means("a").pairwise(Adjustment.LSD);
                assertTrue(Double.isNaN(pairs.rows().get(0).se()));
                assertEquals(List.of("error_term_not_positive"), codes(pairs.warnings()));
            }
        }
        assertTrue(untested > 0);
    }

    /** With two levels, the comparison is the F test itself. */
    @Test
    void comparisonsUseTheFactorsOwnErrorTerm() {
        Comparisons comparisons = MIXED.means("a").pairwise(Adjustment.TUKEY);
        assertEquals("a:b", comparisons.errorTerm());
        assertClose(
                new double[] {2, MIXED.anova(SumOfSquares.TYPE_III).term("a").p()},
                comparisons.rows().get(0).df(),
                comparisons.rows().get(0).p());
        assertRefused(ErrorCode.BAD_DESIGN, "random", () -> MIXED.means("b").estimates());
    }

    @Test
    void aSplitPlotComparesSubplotsOnTheErrorAndWholePlotsOnBoth() {
        LinearModel fit = LinearModel.of("y ~ block*water + water*variety")
                .random("block")
                .fit(table("split-plot"));
        assertEquals("error", fit.means("variety").simpleEffects("water").errorTerm());
        assertEquals(
                "0.25 block:water + 0.75 error",
                fit.means("water").simpleEffects("variety").errorTerm());
    }

    @Test
    void poolingAnInteractionGivesTheAdditiveModel() {
        AnovaTable pooled = fit("creatinine", "y ~ sex*age")
                .anova(AnovaOptions.of(SumOfSquares.TYPE_III).pool(0.25));
        assertEquals(
                fit("creatinine", "y ~ sex + age").anova(SumOfSquares.TYPE_III).terms(), pooled.terms());
        assertEquals("sex:age", pooled.pooled().get(0).term());
        assertEquals(
                List.of(),
                fit("satisfaction", "y ~ a*b")
                        .anova(AnovaOptions.of(SumOfSquares.TYPE_III).pool(0.25))
                        .pooled());
    }
}
