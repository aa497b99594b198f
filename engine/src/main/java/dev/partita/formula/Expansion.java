package dev.partita.formula;

import dev.partita.problem.ErrorCode;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Multiplies out the right side of a formula into terms, each a set of variables (Wilkinson and Rogers 1973). */
final class Expansion {
    private static final String FEWER_TERMS = "Limit the order of the interactions, as in (a + b + c + d)^2.";

    private final ToIntFunction<Syntax> variables;
    private final Supplier<List<String>> otherColumns;
    private boolean intercept = true;
    private long products;

    /** Takes the numbering of variables, and the columns that a dot stands for. */
    Expansion(ToIntFunction<Syntax> variables, Supplier<List<String>> otherColumns) {
        this.variables = variables;
        this.otherColumns = otherColumns;
    }

    /** The terms in written order; the intercept is the empty set. */
    List<BitSet> terms(Syntax right) {
        List<BitSet> terms = new ArrayList<>(expand(right, true));
        if (intercept) {
            terms.add(0, new BitSet());
        }
        return terms;
    }

    private Set<BitSet> expand(Syntax syntax, boolean adding) {
        if (syntax instanceof Syntax.Operation operation) {
            return combine(operation, expand(operation.left(), adding), adding);
        }
        Set<BitSet> terms = new LinkedHashSet<>();
        if (syntax instanceof Syntax.Literal literal) {
            switch (literal.label()) {
                case "." -> otherColumns.get().forEach(column -> add(terms, single(new Syntax.Name(column))));
                case "1" -> intercept = adding;
                case "0" -> intercept = !adding;
                default ->
                    throw ErrorCode.BAD_FORMULA.refuse("The number " + literal.label()
                            + " is not a term; only 0 and 1 are. Put arithmetic inside I(), as in I(2 * x).");
            }
        } else if (syntax instanceof Syntax.Call call
                && (call.isSign() || call.function().isEmpty())) {
            boolean minus = call.function().equals("-");
            Set<BitSet> inner = expand(call.argument(), adding != minus);
            return minus ? terms : inner;
        } else {
            terms.add(single(syntax));
        }
        return terms;
    }

    private Set<BitSet> combine(Syntax.Operation operation, Set<BitSet> left, boolean adding) {
        String operator = operation.operator();
        if (operation.isBar()) {
            throw ErrorCode.BAD_FORMULA.refuse("A random term must be added to the other terms, as in y ~ a*b + ("
                    + operation.label() + "). SAS's a|b is written a*b.");
        }
        if (operator.equals("^")) {
            return power(left, operation.right());
        }
        Set<BitSet> right = expand(operation.right(), adding != operator.equals("-"));
        if (!"+-".contains(operator) && (left.isEmpty() || right.isEmpty())) {
            throw ErrorCode.BAD_FORMULA.refuse("Both sides of '" + operator + "' in " + Names.quote(operation.label())
                    + " must name columns. Put arithmetic inside I().");
        }
        return switch (operator) {
            case "+" -> join(left, right);
            case "-" -> {
                left.removeAll(right);
                yield left;
            }
            case ":" -> cross(left, right);
            case "*" -> {
                Set<BitSet> crossed = cross(left, right);
                yield join(join(left, right), crossed);
            }
            case "/" -> join(left, cross(union(left), right));
            default -> cross(left, union(right));
        };
    }

    private Set<BitSet> power(Set<BitSet> base, Syntax exponent) {
        if (!(exponent instanceof Syntax.Literal) || !exponent.label().matches("[1-9][0-9]{0,5}")) {
            throw ErrorCode.BAD_FORMULA.refuse(
                    "In a formula '^' takes a whole order of interaction, as in (a + b + c)^2, not "
                            + Names.quote(exponent.label()) + ". For a power of a covariate write I(x^2).");
        }
        Set<BitSet> terms = base;
        for (int order = Math.min(Integer.parseInt(exponent.label()), base.size()); order > 1; order--) {
            terms = cross(base, terms);
        }
        return terms;
    }

    private Set<BitSet> cross(Set<BitSet> left, Set<BitSet> right) {
        Set<BitSet> terms = new LinkedHashSet<>();
        for (BitSet first : left) {
            products += right.size();
            Limits.FORMULA_PRODUCTS.require((double) products, FEWER_TERMS);
            for (BitSet second : right) {
                BitSet product = (BitSet) first.clone();
                product.or(second);
                add(terms, product);
            }
        }
        return terms;
    }

    private static Set<BitSet> join(Set<BitSet> terms, Set<BitSet> more) {
        for (BitSet term : more) {
            add(terms, term);
        }
        return terms;
    }

    private static void add(Set<BitSet> terms, BitSet term) {
        terms.add(term);
        Limits.TERMS.require(terms.size(), FEWER_TERMS);
    }

    private static Set<BitSet> union(Set<BitSet> terms) {
        BitSet all = new BitSet();
        terms.forEach(all::or);
        return Set.of(all);
    }

    private BitSet single(Syntax variable) {
        BitSet term = new BitSet();
        term.set(variables.applyAsInt(variable));
        return term;
    }
}
