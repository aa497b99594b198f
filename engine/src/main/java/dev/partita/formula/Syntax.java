package dev.partita.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A parsed formula or arithmetic expression; the two share R's grammar. */
public sealed interface Syntax {
    /** The expression as R prints it, which is also how terms are labelled. */
    String label();

    /** The same expression with each name replaced. */
    Syntax rename(UnaryOperator<String> renaming);

    default Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        collectNames(names);
        return names;
    }

    void collectNames(Set<String> names);

    record Name(String text) implements Syntax {
        @Override
        public String label() {
            boolean plain = !text.isEmpty() && Parser.startsName(text.codePointAt(0));
            for (int i = 0; plain && i < text.length(); i += Character.charCount(text.codePointAt(i))) {
                plain = Parser.continuesName(text.codePointAt(i));
            }
            return plain ? text : "`" + text + "`";
        }

        @Override
        public Syntax rename(UnaryOperator<String> renaming) {
            return new Name(renaming.apply(text));
        }

        @Override
        public void collectNames(Set<String> names) {
            names.add(text);
        }
    }

    /** A number, or the dot that stands for all other columns. */
    record Literal(String label) implements Syntax {
        @Override
        public Syntax rename(UnaryOperator<String> renaming) {
            return this;
        }

        @Override
        public void collectNames(Set<String> names) {}
    }

    /** A function such as log, a sign, or plain parentheses, whose function is empty. */
    record Call(String function, Syntax argument) implements Syntax {
        /** Several arguments are held as one, joined by commas. */
        public List<Syntax> arguments() {
            Deque<Syntax> arguments = new ArrayDeque<>();
            Syntax rest = argument;
            while (rest instanceof Operation list && list.operator.equals(",")) {
                arguments.addFirst(list.right);
                rest = list.left;
            }
            arguments.addFirst(rest);
            return List.copyOf(arguments);
        }

        boolean isFactor() {
            return function.equals("factor") || function.equals("as.factor") || function.equals("C");
        }

        boolean isSign() {
            return function.equals("-") || function.equals("+");
        }

        @Override
        public String label() {
            return isSign() ? function + argument.label() : function + "(" + argument.label() + ")";
        }

        @Override
        public Syntax rename(UnaryOperator<String> renaming) {
            return new Call(function, argument.rename(renaming));
        }

        @Override
        public void collectNames(Set<String> names) {
            argument.collectNames(names);
        }
    }

    /**
     * One column of poly(), or scale(): the last of a sequence in which each member is (x - centre) times the one before, less a
     * multiple of the one before that, over a length. There are no steps until the rows have been seen.
     */
    record Orthogonal(String label, Syntax argument, int degree, List<Step> steps) implements Syntax {
        public record Step(double centre, double previous, double length) {}

        @Override
        public Syntax rename(UnaryOperator<String> renaming) {
            return new Orthogonal(label, argument.rename(renaming), degree, steps);
        }

        @Override
        public void collectNames(Set<String> names) {
            argument.collectNames(names);
        }
    }

    record Operation(String operator, Syntax left, Syntax right) implements Syntax {
        boolean isBar() {
            return operator.startsWith("|");
        }

        @Override
        public String label() {
            return left.label()
                    + (operator.equals(",") ? ", " : "/^:".contains(operator) ? operator : " " + operator + " ")
                    + right.label();
        }

        @Override
        public Syntax rename(UnaryOperator<String> renaming) {
            return new Operation(operator, left.rename(renaming), right.rename(renaming));
        }

        @Override
        public void collectNames(Set<String> names) {
            left.collectNames(names);
            right.collectNames(names);
        }
    }
}
