package dev.partita.cells;

import dev.partita.support.Limits;
import dev.partita.support.Work;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Summaries of the cells that have rows, sorted with the last factor fastest. Nothing changes them once built. */
public final class Cells {
    private final List<Levels> factors;
    private final int[][] levels;
    private final Moments moments;
    private final int size;

    /** Takes each factor's level in each cell. */
    Cells(List<Levels> factors, int[][] levels, Moments moments, int size) {
        this.factors = factors;
        this.levels = levels;
        this.moments = moments;
        this.size = size;
    }

    /**
     * The cells of some units, such as subjects, with several responses each.
     *
     * @param levels each factor's level of each unit
     * @param values for each unit, the products of covariates and then the responses, as pairs of value and remainder
     */
    public static Cells ofUnits(
            List<Levels> factors,
            int[][] levels,
            int units,
            int products,
            int responses,
            IntFunction<double[]> values) {
        KeyIndex index = new KeyIndex(levels.length, 8);
        Moments moments = new Moments(products, responses, 1);
        int[] key = new int[levels.length];
        for (int unit = 0; unit < units; unit++) {
            Work.checkInterrupt();
            for (int factor = 0; factor < key.length; factor++) {
                key[factor] = levels[factor][unit];
            }
            int cell = index.add(key);
            moments.reserve(index.size());
            moments.add(cell, 1, 1, values.apply(unit), 0);
        }
        int[][] ofCells = new int[levels.length][index.size()];
        for (int cell = 0; cell < index.size(); cell++) {
            for (int factor = 0; factor < levels.length; factor++) {
                ofCells[factor][cell] = index.code(cell, factor);
            }
        }
        return merged(factors, ofCells, moments, index.size());
    }

    /** These cells with one of their responses. */
    public Cells withResponse(int response) {
        Moments one = new Moments(moments.products(), 1, size);
        for (int cell = 0; cell < size; cell++) {
            one.extract(cell, moments, cell, response);
        }
        return new Cells(factors, levels, one, size);
    }

    /** A cell for each of these and each response, which takes the levels of some factors from the cell of its number. */
    public Cells stacked(Cells occasions, int[] within) {
        int count = size * occasions.size;
        Limits.CELLS.require(count, "Use fewer factors or levels.");
        Moments one = new Moments(moments.products(), 1, count);
        int[][] all = new int[levels.length][count];
        for (int cell = 0; cell < count; cell++) {
            one.extract(cell, moments, cell / occasions.size, cell % occasions.size);
            for (int factor = 0; factor < levels.length; factor++) {
                all[factor][cell] = levels[factor][cell / occasions.size];
            }
            for (int position = 0; position < within.length; position++) {
                all[within[position]][cell] = occasions.level(cell % occasions.size, position);
            }
        }
        return merged(factors, all, one, count);
    }

    public int responses() {
        return moments.variables() - moments.products();
    }

    /** Sorts cells by their levels and merges those that then coincide. */
    static Cells merged(List<Levels> factors, int[][] levels, Moments moments, int size) {
        int[] order = new int[size];
        for (int cell = 0; cell < size; cell++) {
            order[cell] = cell;
        }
        for (int factor = levels.length - 1; factor >= 0; factor--) {
            order = Grouping.sortStably(
                    order, levels[factor], factors.get(factor).size());
        }
        int[] target = new int[size];
        for (int i = 1; i < size; i++) {
            boolean same = true;
            for (int[] level : levels) {
                same &= level[order[i]] == level[order[i - 1]];
            }
            target[i] = target[i - 1] + (same ? 0 : 1);
        }
        int distinct = target[size - 1] + 1;
        int[][] sortedLevels = new int[levels.length][distinct];
        Moments sorted = moments.emptyCopy(distinct);
        for (int i = 0; i < size; i++) {
            sorted.merge(target[i], moments, order[i]);
            for (int factor = 0; factor < levels.length; factor++) {
                sortedLevels[factor][target[i]] = levels[factor][order[i]];
            }
        }
        return new Cells(factors, sortedLevels, sorted, distinct);
    }

    /** The coarser cells of some of the factors, in the order given. */
    public Cells margin(int... kept) {
        return merged(
                Arrays.stream(kept).mapToObj(factors::get).toList(),
                Arrays.stream(kept).mapToObj(factor -> levels[factor]).toArray(int[][]::new),
                moments,
                size);
    }

    /** The cells of the first factors alone. */
    public Cells leading(int count) {
        return count == factors.size() ? this : margin(IntStream.range(0, count).toArray());
    }

    public int size() {
        return size;
    }

    public List<Levels> factors() {
        return factors;
    }

    public Moments moments() {
        return moments;
    }

    public int level(int cell, int factor) {
        return levels[factor][cell];
    }

    public int[] levels(int cell) {
        int[] key = new int[levels.length];
        for (int factor = 0; factor < key.length; factor++) {
            key[factor] = levels[factor][cell];
        }
        return key;
    }

    /** The position of the first response among the variables of the moments. */
    public int response() {
        return moments.products();
    }

    /** A value near a variable's weighted mean, from which the cell means are measured. */
    public double origin(int variable) {
        double first = moments.mean(0, variable, 0);
        double sum = 0;
        double weight = 0;
        for (int cell = 0; cell < size; cell++) {
            sum += moments.weight(cell) * moments.mean(cell, variable, first);
            weight += moments.weight(cell);
        }
        return first + sum / weight;
    }

    /** The sample variance of the response in a cell; NaN for one row. */
    public double variance(int cell) {
        return moments.count(cell) < 2
                ? Double.NaN
                : moments.responseSquares(cell) / (double) (moments.count(cell) - 1);
    }

    /** Factor to label, for some factors of a combination of levels. */
    public Map<String, String> labels(int[] key, int[] shown) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (int factor : shown) {
            labels.put(
                    factors.get(factor).factor(), factors.get(factor).labels().get(key[factor]));
        }
        return Collections.unmodifiableMap(labels);
    }

    /** A combination of levels for messages, such as a[1]:b[x]. */
    public String name(int[] key, int[] shown) {
        return labels(key, shown).entrySet().stream()
                .map(level -> level.getKey() + "[" + level.getValue() + "]")
                .collect(Collectors.joining(":"));
    }

    public String name(int cell) {
        return name(levels(cell), IntStream.range(0, levels.length).toArray());
    }

    /** The cells grouped by their level of one factor. */
    public Grouping byLevel(int factor) {
        return new Grouping(levels[factor], factors.get(factor).size());
    }
}
