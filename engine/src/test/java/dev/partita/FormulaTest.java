package dev.partita;

import static dev.partita.TestData.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.result.AnovaTable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static final List<String> NAMES = List.of("y", "a", "b", "c", "x", "dose mg");

    private static LinearModel fit(ModelSpecification model) {
        SplittableRandom random = new SplittableRandom(1);
        RowAccumulator rows = model.accumulator(NAMES);
        for (int row = 0; row < 200; row++) {
            rows.addRow(1 + random.nextDouble(), row % 2, row / 2 % 2, row / 4 % 2, 1 + row % 7, row % 3);
        }
        return rows.fit();
    }

    private static String labels(ModelSpecification model) {
        AnovaTable table = fit(model).anova(SumOfSquares.TYPE_I);
        return (table.intercept().isPresent() ? "1" : "0")
                + table.terms().stream().map(term -> ", " + term.term()).collect(Collectors.joining());
    }

    /** The labels are those of R's terms(). */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "y ~ a*b*c | 1, a, b, c, a:b, a:c, b:c, a:b:c",
                "y ~ (a + b + c)^2 - b:c | 1, a, b, c, a:b, a:c",
                "y ~ b:a + a | 1, a, b:a",
                "y ~ a/b/c | 1, a, a:b, a:b:c",
                "y ~ (a + b)/c | 1, a, b, a:b:c",
                "y ~ a + b %in% a | 1, a, a:b",
                "y ~ -1 + a | 0, a",
                "y ~ a + 0 + 1 | 1, a",
                "y ~ 1 | 1",
                "y ~ . - x | 1, a, b, c, `dose mg`",
                "sqrt(Y) ~ factor(x) + A | 1, factor(x), a",
                "y ~ log(x) * a + I(x^2/2+-1e1) | 1, log(x), a, I(x^2/2 + -10), log(x):a"
            })
    void expandsAsRDoes(String formula, String expected) {
        assertEquals(expected, labels(LinearModel.of(formula)));
    }

    @Test
    void keepOrderKeepsTheWrittenOrder() {
        assertEquals("1, a, b, a:b, c", labels(LinearModel.of("y ~ a*b + c").keepOrder(true)));
    }

    /** -x^2 is -(x^2), and 2^3^2 is 512; the mean of the response shows it. */
    @Test
    void arithmeticHasRsPrecedence() {
        DataTable table = DataTable.builder().numbers("x", 3, 3).build();
        assertEquals(
                -9 + 512 - 1 + 3 + 1,
                LinearModel.of("I(-x^2 + 2^3^2 - 6/x/2 + log2(x + 5) + log10(exp(log(10)))) ~ 1")
                        .fit(table)
                        .describe()
                        .rows()
                        .get(0)
                        .mean(),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y",
                "y ~",
                "~ a",
                "y ~ (a",
                "y ~ a b",
                "y ~ 2*a",
                "y ~ a^b",
                "y ~ sin(x)",
                "y ~ `a",
                "y ~ y",
                "y ~ 0",
                "y ~ (1|)",
                "y ~ I(a:b)",
                "y ~ 1a"
            })
    void malformedFormulasAreRefused(String formula) {
        assertRefused(ErrorCode.BAD_FORMULA, "", () -> fit(LinearModel.of(formula)));
    }

    @Test
    void limitsAreRefused() {
        List<String> many = IntStream.range(0, 41).mapToObj(i -> "f" + i).toList();
        assertRefused(
                ErrorCode.LIMIT_EXCEEDED,
                "terms",
                () -> LinearModel.of("f0 ~ " + String.join("*", many.subList(1, 41)))
                        .accumulator(many));
        assertRefused(
                ErrorCode.LIMIT_EXCEEDED,
                "nested",
                () -> LinearModel.of("y ~ " + "(".repeat(200) + "a" + ")".repeat(200)));
        assertRefused(ErrorCode.LIMIT_EXCEEDED, "characters", () -> LinearModel.of("y ~ " + "a".repeat(30_000)));
        assertRefused(ErrorCode.LIMIT_EXCEEDED, "operators", () -> LinearModel.of("y ~ a" + "+a".repeat(5_000)));
    }
}
