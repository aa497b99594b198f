package dev.partita.formula;

import org.jspecify.annotations.Nullable;

/** The two sides of a formula, before its names are matched to columns. The left may be absent. */
public record ParsedFormula(String text, @Nullable Syntax left, Syntax right) {
    public static ParsedFormula of(String text) {
        return new Parser(text).formula();
    }
}
