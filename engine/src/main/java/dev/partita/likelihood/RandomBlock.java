package dev.partita.likelihood;

import dev.partita.cells.Cells;
import dev.partita.cells.Moments;
import dev.partita.design.TermColumns;
import dev.partita.fit.Cholesky;
import dev.partita.formula.RandomTerm;
import dev.partita.formula.Term;
import dev.partita.problem.ErrorCode;
import dev.partita.problem.PartitaException;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import dev.partita.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some effects that vary together among the levels of a grouping. Its columns are taken in a basis where, averaged over the
 * levels, they are orthonormal. That changes no model, and lets the optimiser see every problem on one scale.
 */
public final class RandomBlock {
    /** A coded column: a product of covariates, or 1, in the rows at some levels of some factors. */
    private record Effect(String name, int product, Map<Integer, Integer> levels) {
        boolean covers(IntUnaryOperator levelOf) {

            return levels.entrySet().stream().allMatch(level -> levelOf.applyAsInt(level.getKey()) == level.getValue());
        }
    }

    private final Cells cells;
    private final Term group;
    private final TermColumns levels;
    private final Effect[] effects;

    /** What each covariate is measured from, where there is an intercept to take that up. */
    private final double[] origins;

    private final Cholesky products;

    private RandomBlock(Cells cells, Term group, TermColumns levels, List<Effect> columns) {
        this.cells = cells;
        this.group = group;
        this.levels = levels;
        effects = columns.toArray(new Effect[0]);
        origins = new double[effects.length];
        for (int effect = 1; hasIntercept() && effect < effects.length; effect++) {
            origins[effect] = effects[effect].levels.isEmpty() ? cells.origin(effects[effect].product) : 0;
        }
        double[][] sums = Vectors.triangle(effects.length);
        double[] row = new double[effects.length];
        for (int cell = 0; cell < cells.size(); cell++) {
            for (int part = -1; part < cells.response(); part++) {
                writeRaw(cell, part, row);
                for (int effect = 0; effect < row.length; effect++) {
                    Vectors.addMultiple(sums[effect], row[effect] / levels.size(), row, 0, effect + 1);
                }
            }
        }
        products = new Cholesky(
                sums,
                IntStream.range(0, sums.length)
                        .mapToDouble(effect -> sums[effect][effect])
                        .toArray(),
                1e-13);
        for (int effect = 0; effect < effects.length; effect++) {
            if (!products.isKept(effect)) {
                throw withoutSpread(effect, "has no spread apart from the term's other effects");
            }
        }
    }

    /** One block for each term, or for each column of a term with a double bar. Refuses those that the data cannot show. */
    static List<RandomBlock> of(Cells cells, List<RandomTerm> terms, long n) {
        List<RandomBlock> blocks = new ArrayList<>();
        for (RandomTerm term : terms) {
            TermColumns levels = new TermColumns(cells, term.group().factors());
            String name = Names.quote(term.group().label());
            if (levels.size() == 1 || levels.size() == n) {
                throw ErrorCode.BAD_DESIGN.refuse(
                        levels.size() == 1
                                ? name
                                        + " has one level only, so nothing shows how its levels vary. Remove its random term."
                                : name
                                        + " has one row for each level, so its variance cannot be told from the residual's. Remove its random term: the residual stands for it.");
            }
            List<Effect> columns = code(cells, term.effects());
            if (term.independent()) {
                columns.forEach(column -> blocks.add(new RandomBlock(cells, term.group(), levels, List.of(column))));
            } else {
                blocks.add(new RandomBlock(cells, term.group(), levels, columns));
            }
        }
        for (RandomBlock block : blocks) {
            if (blocks.stream().anyMatch(other -> other.group.sameAs(block.group) && other.hasIntercept())) {
                block.requireSlopesToVary();
            }
        }
        return blocks;
    }

    /** First-level coding, as for fixed terms. */
    private static List<Effect> code(Cells cells, List<Term> terms) {
        List<Effect> columns = new ArrayList<>();
        boolean needsConstant = !terms.get(0).isIntercept();
        for (int position = 0; position < terms.size(); position++) {
            Term term = terms.get(position);
            List<Effect> own = List.of(new Effect("", term.product(), Map.of()));
            for (Term.Part part : term.parts()) {
                int factor = part.factor();
                boolean contrasted = factor >= 0
                        && !needsConstant
                        && terms.subList(0, position).stream()
                                .anyMatch(earlier -> earlier.spans(term.factors() & ~(1L << factor), term.product()));
                contrasted |= factor >= 0 && !needsConstant && term.parts().size() == 1;
                needsConstant &= factor < 0;
                own = crossed(
                        own,
                        part,
                        factor < 0 ? List.of("") : cells.factors().get(factor).labels(),
                        contrasted ? 1 : 0);
                Limits.RANDOM_EFFECTS.require(
                        columns.size() + own.size(),
                        "Declare a numeric variable before the bar a covariate, or use fewer effects.");
            }
            columns.addAll(term.isIntercept() ? List.of(new Effect(term.label(), -1, Map.of())) : own);
        }
        return columns;
    }

    private static List<Effect> crossed(List<Effect> earlier, Term.Part part, List<String> labels, int firstLevel) {
        List<Effect> crossed = new ArrayList<>();
        for (int level = firstLevel; level < labels.size(); level++) {
            for (Effect effect : earlier) {
                Map<Integer, Integer> levels = new HashMap<>(effect.levels);
                if (part.factor() >= 0) {
                    levels.put(part.factor(), level);
                }
                crossed.add(new Effect(
                        effect.name
                                + (effect.name.isEmpty() ? "" : ":")
                                + part.label()
                                + (part.factor() < 0 ? "" : "[" + labels.get(level) + "]"),
                        effect.product,
                        levels));
            }
        }
        return crossed;
    }

    private void requireSlopesToVary() {
        int[] firstCells = levels.grouping().firstRows();
        Moments moments = cells.moments();
        for (int effect = 0; effect < effects.length; effect++) {
            Effect own = effects[effect];
            boolean varies = own.product < 0 && own.levels.isEmpty();
            for (int cell = 0; cell < cells.size() && !varies; cell++) {
                varies = mean(own, cell, 0) != mean(own, firstCells[levels.columnOf(cell)], 0);
                for (int row = 0; row <= own.product; row++) {
                    varies |= moments.factor(cell, row, own.product) != 0;
                }
            }
            if (!varies) {
                throw withoutSpread(effect, "does not vary within any level");
            }
        }
    }

    private PartitaException withoutSpread(int effect, String why) {
        return ErrorCode.BAD_DESIGN.refuse("There can be no random slope of " + Names.quote(effects[effect].name)
                + " by " + Names.quote(group.label()) + ": it " + why + ". Keep it among the fixed terms only.");
    }

    private double mean(Effect effect, int cell, double origin) {
        return !covers(effect, cell)
                ? 0
                : effect.product < 0 ? 1 : cells.moments().mean(cell, effect.product, origin);
    }

    private boolean covers(Effect effect, int cell) {
        return effect.levels.isEmpty() || effect.covers(factor -> cells.level(cell, factor));
    }

    private void writeRaw(int cell, int part, double[] row) {
        Moments moments = cells.moments();
        for (int effect = 0; effect < effects.length; effect++) {
            Effect own = effects[effect];
            row[effect] = part < 0
                    ? Math.sqrt(moments.weight(cell)) * mean(own, cell, origins[effect])
                    : own.product >= part && covers(own, cell) ? moments.factor(cell, part, own.product) : 0;
        }
    }

    /** The weighted values in a cell's row of means, which is part -1, or in a row of its triangular factor. */
    void write(int cell, int part, double[] row) {
        writeRaw(cell, part, row);
        products.forward(row);
    }

    /** The values in one row of data. */
    double[] values(IntUnaryOperator levelOf, IntToDoubleFunction productOf) {
        double[] row = new double[effects.length];
        Arrays.setAll(
                row,
                effect -> effects[effect].levels.keySet().stream().anyMatch(factor -> levelOf.applyAsInt(factor) < 0)
                        ? Double.NaN
                        : !effects[effect].covers(levelOf)
                                ? 0
                                : effects[effect].product < 0
                                        ? 1
                                        : productOf.applyAsDouble(effects[effect].product) - origins[effect]);
        return products.forward(row);
    }

    /** Coefficients of the orthonormal columns as those of the columns as written. */
    double[] asWritten(double[] coefficients) {
        double[] written = products.backward(coefficients.clone());
        written[0] -= Vectors.dot(origins, written);
        return written;
    }

    public int size() {
        return effects.length;
    }

    public boolean hasIntercept() {
        return effects[0].product < 0 && effects[0].levels.isEmpty();
    }

    public List<String> names() {
        return Arrays.stream(effects).map(Effect::name).toList();
    }

    public Term group() {
        return group;
    }

    public TermColumns levels() {
        return levels;
    }

    public String levelName(int level) {
        int[] key = levels.writeLevels(level, new int[cells.factors().size()]);
        return group.parts().stream()
                .map(part -> cells.factors().get(part.factor()).labels().get(key[part.factor()]))
                .collect(Collectors.joining(":"));
    }

    /** As in a formula. */
    public String label() {
        return "("
                + (hasIntercept() && size() == 1
                        ? "1"
                        : hasIntercept()
                                ? String.join(" + ", names().subList(1, size()))
                                : "0 + " + String.join(" + ", names()))
                + " | " + group.label() + ")";
    }
}
