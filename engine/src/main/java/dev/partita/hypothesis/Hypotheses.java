package dev.partita.hypothesis;

import dev.partita.design.LevelGrid;
import dev.partita.design.LinearFunction;
import dev.partita.design.TermLayout;
import dev.partita.fit.Factorisation;
import dev.partita.option.Containment;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hypothesis of every term of a layout, intercept included, for one type of sums of squares. */
public final class Hypotheses {
    private final Factorisation factorisation;
    private final TermLayout layout;
    private final Containment containment;
    private final boolean regular;
    private final List<Hypothesis> hypotheses = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private @Nullable NullSpace nullSpace;

    public Hypotheses(Factorisation factorisation, SumOfSquares type, Containment containment) {
        this.factorisation = factorisation;
        this.containment = containment;
        layout = factorisation.layout();
        regular = factorisation.isRegular();
        if (type == SumOfSquares.TYPE_I) {
            hypotheses.addAll(Sequence.of(factorisation, new int[0], layout.termsWhere(term -> true)));
        }
        for (int term = hypotheses.size(); term < layout.terms().size(); term++) {
            hypotheses.add(adjusted(term, type));
        }
    }

    public Hypothesis of(int term) {
        return hypotheses.get(term);
    }

    public List<Warning> warnings() {
        return warnings;
    }

    private boolean contains(int outer, int inner) {
        return containment == Containment.SAS
                ? layout.term(outer).contains(layout.term(inner))
                : layout.term(outer).hasAllVariablesOf(layout.term(inner));
    }

    private Hypothesis adjusted(int term, SumOfSquares type) {
        int[] containing = layout.termsWhere(other -> contains(other, term));
        int[] others = layout.termsWhere(other -> other != term && !contains(other, term));
        // Types II to IV agree on a term that nothing contains; the cheapest route serves.
        boolean asTypeTwo = containing.length == 0
                ? !regular || layout.columns(term).size() > Sequence.MANY_COLUMNS
                : type == SumOfSquares.TYPE_II;
        if (asTypeTwo) {
            return Sequence.of(factorisation, others, new int[] {term}).get(0);
        }
        if (regular) {
            return Wald.hypothesis(factorisation, Factorial.functions(factorisation, term, others));
        }
        nullSpace = nullSpace == null ? new NullSpace(factorisation) : nullSpace;
        NullSpace.Functions typeThree = nullSpace.functions(term, containing);
        List<LinearFunction> functions = typeThree.functions();
        if (type == SumOfSquares.TYPE_IV && typeThree.hasChoice() && !functions.isEmpty() && hasEmptyCell(containing)) {
            functions = new TypeFour(layout, nullSpace.vectors(), term, containing).functions(typeThree.ownWeights());
            if (!layout.term(term).isIntercept()) {
                warnings.add(new Warning(
                        "type4_not_unique",
                        "With empty cells other Type IV hypotheses exist for "
                                + layout.term(term).label()
                                + ". This one compares each level with the last, as far as it can over the cells that they share;"
                                + " another order of levels may give another test."));
            }
        }
        return Wald.hypothesis(
                factorisation, functions.stream().map(factorisation::weightsOf).toList());
    }

    private boolean hasEmptyCell(int[] terms) {
        LevelGrid grid = new LevelGrid(layout);
        return Arrays.stream(terms).anyMatch(term -> grid.emptyCell(term).isPresent());
    }

    public static Warning withoutDf(String term) {
        return new Warning(
                "aliased",
                term
                        + " has no degrees of freedom left once the terms it is adjusted for are fitted, so it is not tested.");
    }
}
