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
 */
public record ParsedFormula(
        String text,
        @Nullable Syntax left,
        Syntax right,
        @Nullable Syntax strata) {
    static final String ERROR = "Error";
    static final String RESPONSES = "cbind";

    public static ParsedFormula of(String text) {
        return new Parser(text).formula();
    }

    /** Takes the special terms out of the sum on the right. */
    static ParsedFormula split(String text, @Nullable Syntax left, Syntax right) {
        List<Syntax> strata = new ArrayList<>();
        Syntax fixed = without(right, strata);
        if (strata.size() > 1) {
            throw ErrorCode.BAD_FORMULA.refuse(
                    "A formula takes one Error(). Join them, as in Error(block + block:plot).");
        }
        return new ParsedFormula(
                text, left, fixed == null ? new Syntax.Literal("1") : fixed, strata.isEmpty() ? null : strata.get(0));
    }

    private static @Nullable Syntax without(Syntax syntax, List<Syntax> strata) {
        if (syntax instanceof Syntax.Call call && call.function().equals(ERROR)) {
            strata.add(call.argument());
            return null;
        }
        if (!(syntax instanceof Syntax.Operation sum && "+-".contains(sum.operator()))) {
            return syntax;
        }
        boolean adds = sum.operator().equals("+");
        Syntax left = without(sum.left(), strata);
        Syntax right = adds ? without(sum.right(), strata) : sum.right();
        if (left == null || right == null) {
            return right == null ? left : adds ? right : new Syntax.Call("-", right);
        }
        return new Syntax.Operation(sum.operator(), left, right);
    }
}
