package dev.partita.design;

import dev.partita.cells.Cells;
import dev.partita.formula.Term;
import dev.partita.support.Limits;
import dev.partita.support.Work;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** The terms of a model laid over the cells: which dummy columns exist, and where each term's begin. */
public final class TermLayout {
    final Cells cells;
    final List<Term> terms;

    private final TermColumns[] columns;
    private final int[] starts;

    public TermLayout(Cells cells, List<Term> terms) {
        this.cells = cells;
        this.terms = terms;
        Limits.requireMemory(4.0 * cells.size() * terms.size(), "The dummy columns of the terms");
        columns = new TermColumns[terms.size()];
        starts = new int[terms.size() + 1];
        Map<Long, TermColumns> shared = new HashMap<>();
        for (int term = 0; term < columns.length; term++) {
            Work.checkInterrupt();
            columns[term] =
                    shared.computeIfAbsent(terms.get(term).factors(), factors -> new TermColumns(cells, factors));
            starts[term + 1] = starts[term] + columns[term].size();
        }
    }

    public Term term(int term) {
        return terms.get(term);
    }

    public TermColumns columns(int term) {
        return columns[term];
    }

    /** The position of a term's first column among all dummy columns. */
    public int start(int term) {
        return starts[term];
    }

    public int columnCount() {
        return starts[columns.length];
    }

    public int factorCount() {
        return cells.factors().size();
    }

    public int levelCount(int factor) {
        return cells.factors().get(factor).size();
    }

    public boolean hasIntercept() {
        return terms.get(0).isIntercept();
    }

    /** The positions of the terms that pass a test. */
    public int[] termsWhere(IntPredicate test) {
        int[] chosen = new int[columns.length];
        int count = 0;
        for (int term = 0; term < columns.length; term++) {
            if (test.test(term)) {
                chosen[count++] = term;
            }
        }
        return Arrays.copyOf(chosen, count);
    }

    /** Whether one of the first {@code count} of some terms spans these factors times this product. */
    public boolean isSpanned(long factors, int product, int[] among, int count) {
        for (int i = 0; i < count; i++) {
            if (terms.get(among[i]).spans(factors, product)) {
                return true;
            }
        }
        return false;
    }

    /** The factors of a term whose margin, the term without that factor, some of the given terms span. */
    public long contrastedFactors(int term, int[] among, int count) {
        Term own = terms.get(term);
        long contrasted = 0;
        for (int factor : columns[term].factors) {
            contrasted |= isSpanned(own.factors() & ~(1L << factor), own.product(), among, count) ? 1L << factor : 0;
        }
        return contrasted;
    }

    /** The name of a term's column for levels indexed by factor, such as a[2]:x. */
    public String columnName(int term, int[] levels) {
        return term(term).isIntercept()
                ? Term.INTERCEPT.label()
                : term(term).parts().stream()
                        .map(part -> part.factor() < 0
                                ? part.label()
                                : part.label() + "["
                                        + cells.factors()
                                                .get(part.factor())
                                                .labels()
                                                .get(levels[part.factor()]) + "]")
                        .collect(Collectors.joining(":"));
    }

    public List<Term> terms() {
        return terms;
    }

    public Cells cells() {
        return cells;
    }

    /** The column of a coarser term that a column lies under. */
    public int columnAbove(int term, int column, int coarser) {
        return columns[coarser].find(columns[term].writeLevels(column, new int[factorCount()]));
    }

    /** The positions of the terms that have any of some factors. */
    public int[] termsWith(long factors) {
        return termsWhere(term -> (terms.get(term).factors() & factors) != 0);
    }

    /** Those of some terms that none of the others spans. */
    public int[] highest(int[] among) {
        int[] highest = new int[among.length];
        int count = 0;
        for (int degree = factorCount(); degree >= 0; degree--) {
            for (int term : among) {
                if (columns[term].factors.length == degree
                        && !isSpanned(term(term).factors(), term(term).product(), highest, count)) {
                    highest[count++] = term;
                }
            }
        }
        return Arrays.copyOf(highest, count);
    }

    /** Whether a term is the first under its label. The columns of poly() are terms that share one, and are tested together. */
    public boolean startsLabel(int term) {
        return term == 0 || !term(term).label().equals(term(term - 1).label());
    }
}
