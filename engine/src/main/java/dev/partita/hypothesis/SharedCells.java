package dev.partita.hypothesis;

import dev.partita.design.LevelGrid;
import dev.partita.design.LinearFunction;
import dev.partita.design.TermColumns;
import dev.partita.design.TermLayout;
import dev.partita.fit.EffectWeights;
import dev.partita.fit.Factorisation;
import dev.partita.formula.Term;
import dev.partita.support.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Type IV functions with empty cells. Each compares levels of the term with its last levels, and so has 2, 4, ... sides.
 * It is averaged equally over the contexts, the levels of the containing terms' other factors, that all its sides have.
 */
final class SharedCells {
    private final Factorisation factorisation;
    private final TermLayout layout;
    private final LevelGrid grid;
    private final int term;
    private final int[] involved;
    private final int[] contrasted;
    private final TermColumns cells;
    /** For each column of the term: its contexts, each with the cells in it (several if a factor is nested there). */
    private final List<Map<List<Integer>, List<Integer>>> contexts = new ArrayList<>();

    SharedCells(Factorisation factorisation, LevelGrid grid, int term, int[] containing, long contrastedFactors) {
        this.factorisation = factorisation;
        this.grid = grid;
        this.term = term;
        layout = factorisation.layout();
        contrasted = Term.members(contrastedFactors);
        involved =
                IntStream.concat(IntStream.of(term), Arrays.stream(containing)).toArray();
        long all = Arrays.stream(involved)
                .mapToLong(other -> layout.term(other).factors())
                .reduce(0, (a, b) -> a | b);
        cells = new TermColumns(layout.cells(), all);
        Limits.requireMemory(
                16.0 * layout.columns(term).size() * factorisation.rank(),
                "The Type IV hypothesis of " + layout.term(term).label());
        int[] contextFactors = Arrays.stream(
                        Term.members(all & ~layout.term(term).factors()))
                .filter(factor -> (grid.parents(factor) & contrastedFactors) == 0)
                .toArray();
        for (int column = 0; column < layout.columns(term).size(); column++) {
            contexts.add(new LinkedHashMap<>());
        }
        for (int cell = 0; cell < cells.size(); cell++) {
            int[] levels = cells.writeLevels(cell, grid.free());
            List<Integer> context = Arrays.stream(contextFactors)
                    .mapToObj(factor -> levels[factor])
                    .toList();
            contexts.get(layout.columns(term).find(levels))
                    .computeIfAbsent(context, key -> new ArrayList<>())
                    .add(cell);
        }
    }

    List<EffectWeights> duals() {
        List<EffectWeights> duals = new ArrayList<>();
        for (int column = 0; column < layout.columns(term).size(); column++) {
            int[] sides = sides(layout.columns(term).writeLevels(column, grid.free()));
            if (Arrays.stream(sides).allMatch(side -> side >= 0)) {
                comparison(sides)
                        .map(factorisation::dual)
                        .filter(dual -> dual.isEstimable())
                        .ifPresent(duals::add);
            }
        }
        return duals;
    }

    /** The columns at the corners of a comparison; -1 for a corner without rows, or if a level is already the last. */
    private int[] sides(int[] levels) {
        int[] last = Arrays.stream(contrasted)
                .map(factor -> lastLevel(factor, levels))
                .toArray();
        if (IntStream.range(0, last.length).anyMatch(i -> last[i] == levels[contrasted[i]])) {
            return new int[] {-1};
        }
        int[] sides = new int[1 << contrasted.length];
        for (int side = 0; side < sides.length; side++) {
            int[] corner = levels.clone();
            for (int i : Term.members(side)) {
                corner[contrasted[i]] = last[i];
            }
            sides[side] = layout.columns(term).find(corner);
        }
        return sides;
    }

    private int lastLevel(int factor, int[] levels) {
        int[] held = levels.clone();
        held[factor] = -1;
        int[] last = {-1};
        grid.forEach(1L << factor, held, (visited, share) -> {
            last[0] = Math.max(last[0], visited[factor]);
            return true;
        });
        return last[0];
    }

    private Optional<LinearFunction> comparison(int[] sides) {
        Set<List<Integer>> shared = new HashSet<>(contexts.get(sides[0]).keySet());
        Arrays.stream(sides).forEach(side -> shared.retainAll(contexts.get(side).keySet()));
        LinearFunction function = new LinearFunction(layout);
        for (int side = 0; side < sides.length; side++) {
            double weight = (Integer.bitCount(side) % 2 == 0 ? 1.0 : -1.0) / shared.size();
            contexts.get(sides[side]).forEach((context, members) -> {
                if (shared.contains(context)) {
                    members.forEach(cell -> addCell(cell, weight / members.size(), function));
                }
            });
        }
        return shared.isEmpty() ? Optional.empty() : Optional.of(function);
    }

    private void addCell(int cell, double weight, LinearFunction function) {
        int[] levels = cells.writeLevels(cell, grid.free());
        for (int other : involved) {
            function.add(other, levels, weight);
        }
    }
}
