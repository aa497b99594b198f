package dev.partita.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.partita.io.report.Format;
import dev.partita.io.support.Words;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** What people type at the command line, and what a redirected report must still say. */
class AsTypedTest {
    private static JsonNode slopes(String formula, String... flags) {
        return Run.answer(Run.file("slopes.csv"), formula, flags);
    }

    @Test
    void usualSpellingsAreTaken() {
        assertEquals(slopes("y ~ a*b", "--type", "2"), slopes("y ~ a*b", "--type", "II"));
        assertEquals(
                "benjamini-hochberg",
                slopes("y ~ a", "--posthoc", "a", "--method", "BH")
                        .at("/results/1/method")
                        .asString());
        assertEquals(
                slopes("y ~ a", "--contrast", "a: 2,-1,-1").at("/results/1/joint"),
                slopes("y ~ a", "--contrast", "a: 2 -1 -1").at("/results/1/joint"));
        assertEquals(
                6,
                slopes("y ~ a*x", "--covariate", "x", "--means", "a", "--at", "x=8,12")
                        .at("/results/1/rows")
                        .size());
        assertEquals(
                slopes("y ~ a*x", "--covariate", "x", "--slopes", "x | a"),
                slopes("y ~ a*x", "--covariate", "x", "--slopes", "x", "--by", "a"));
    }

    @Test
    void otherSpellingsGetOurs() {
        Run.assertRefused(slopes("y ~ a + b(a)"), "bad_formula", "a/b");
        Run.assertRefused(slopes("y ~ a|b"), "bad_formula", "a*b");
        Run.assertRefused(slopes("y ~ a + offset(x)"), "bad_formula", "I(y - x)");
        Run.assertRefused(slopes("y ~ a", "--posthoc", "a", "--adjust", "holm"), "bad_request", "--method holm");
    }

    @Test
    void oneByServesTheAnalysisThatItFits() {
        JsonNode answer = slopes("y ~ a*b", "--simple-effects", "a", "--by", "b", "--posthoc", "b");
        assertEquals(
                List.of(2, 1),
                List.of(
                        answer.at("/results/1/rows").size(),
                        answer.at("/results/2/rows").size()),
                answer.toString());
    }

    @Test
    void friedmanHasNoTableThatIgnoresTheBlocks() {
        assertEquals(
                List.of("friedman"),
                Run.answer(Run.file("penicillin.csv"), "y ~ method", "--friedman", "method", "--block", "blend")
                        .findValuesAsString("kind"));
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void everyFormatShowsHowPredictorsWereReadAndTheWarnings(Format format) {
        String report = Run.of(
                        "anova", Run.DATA + "slopes.csv", "y ~ a*x", "--covariate", "x", "--format", Words.key(format))
                .out();
        assertTrue(report.contains("covariate") && report.contains("factor") && report.contains("at x = 0"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '#',
            value = {
                "g != 'c'; 4; 0; 3",
                "g in ('a', \"b\") and not x > 2; 2; 0; 5",
                "x >= 2 | g == 'a'; 5; 1; 1",
                "!(g %in% c('a')) & (x < 9); 3; 1; 3"
            })
    void whereKeepsRowsAndCountsTheOthersApart(String condition, int used, int dropped, int excluded) {
        JsonNode answer =
                Run.answer("g,x,y\na,1,1\na,2,3\nb,3,4\nb,4,7\nc,5,2\nc,6,NA\nc,NA,5\n", "y ~ 1", "--where", condition);
        assertEquals(
                List.of(used, dropped, excluded),
                List.of(
                        answer.path("n").asInt(0),
                        answer.path("dropped").asInt(0),
                        answer.path("excluded").asInt(0)),
                answer.toString());
    }

    @Test
    void whereKeepsRowNumbersAndNamesItsFaults() {
        String rows = "g,y\na,1\nb,3\nb,4\n";
        assertEquals(
                "[2,3]",
                Run.answer(rows, "y ~ 1", "--where", "g == 'b'", "--residuals")
                        .at("/results/1/row")
                        .toString());
        assertEquals(
                "unknown_level",
                Run.answer(rows, "y ~ 1", "--where", "g != 'B'")
                        .at("/warnings/0/code")
                        .asString());
        Run.assertRefused(Run.answer(rows, "y ~ g", "--where", "g == b"), "bad_request", "quotes");
        Run.assertRefused(Run.answer(rows, "y ~ g", "--where", "y > 9"), "bad_data", "None of the 3 rows");
        Run.assertRefused(Run.answer(rows, "y ~ g", "--where", "z > 9"), "unknown_column", "'z'");
    }

    @Test
    void theCaseWeightOfAnSpssFileCanBeHonoured() {
        JsonNode answer = Run.answer(Run.file("files/features.sav"), "Gr\u00F6\u00DFe ~ site");
        String weight = answer.at("/warnings/0/message").asString().split("'", -1)[1];
        assertFalse(Run.answer(Run.file("files/features.sav"), "Gr\u00F6\u00DFe ~ site", "--frequency", weight)
                .toString()
                .contains("case_weight"));
    }
}
