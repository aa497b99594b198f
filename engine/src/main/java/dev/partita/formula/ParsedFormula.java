package dev.partita.formula;

import dev.partita.problem.ErrorCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a formula, before its names are matched to columns.
 *
 * @param left may be absent
 * @param right the fixed terms
 * @param strata the argument of Error(), if there is one
 * @param bars the random terms, such as {@code x | g}
 * @param isStandardised whether it has poly() or scale()
 */
public record ParsedFormula(
        String text,
        @Nullable Syntax left,
        Syntax right,
        @Nullable Syntax strata,
        List<Syntax.Operation> bars,
        boolean isStandardised) {
    static final String ERROR = "Error";
    static final String RESPONSES = "cbind";

    public static ParsedFormula of(String text) {
        return new Parser(text).formula();
    }

    /** Takes the special terms out of the sum on the right. */
    static ParsedFormula split(String text, @Nullable Syntax left, Syntax right, boolean isStandardised) {
        List<Syntax> strata = new ArrayList<>();
        List<Syntax.Operation> bars = new ArrayList<>();
        Syntax fixed = without(right, strata, bars);
        if (strata.size() > 1) {
            throw ErrorCode.BAD_FORMULA.refuse(
                    "A formula takes one Error(). Join them, as in Error(block + block:plot).");
        }
        return new ParsedFormula(
                text,
                left,
                fixed == null ? new Syntax.Literal("1") : fixed,
                strata.isEmpty() ? null : strata.get(0),
                bars,
                isStandardised);
    }

    private static @Nullable Syntax without(Syntax syntax, List<Syntax> strata, List<Syntax.Operation> bars) {
        if (syntax instanceof Syntax.Call call && call.function().equals(ERROR)) {
            strata.add(call.argument());
            return null;
        }
        if (syntax instanceof Syntax.Call call && call.argument() instanceof Syntax.Operation bar && bar.isBar()) {
            bars.add(bar);
            return null;
        }
        if (!(syntax instanceof Syntax.Operation sum && "+-".contains(sum.operator()))) {
            return syntax;
        }
        boolean adds = sum.operator().equals("+");
        Syntax left = without(sum.left(), strata, bars);
        Syntax right = adds ? without(sum.right(), strata, bars) : sum.right();
        if (left == null || right == null) {
            return right == null ? left : adds ? right : new Syntax.Call("-", right);
        }
        return new Syntax.Operation(sum.operator(), left, right);
    }
}
