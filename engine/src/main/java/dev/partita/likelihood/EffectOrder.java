package dev.partita.likelihood;

import dev.partita.cells.Grouping;
import dev.partita.support.Limits;
import java.util.Comparator;
import java.util.List;

/**
 * Numbers the columns of a mixed model. One grouping is chosen for the clusters, and the random effects that are nested in it come
 * first, cluster by cluster: their part of the problem is block diagonal. The shared columns follow: the other random effects, the
 * fixed effects and the response.
 */
final class EffectOrder {
    final List<RandomBlock> blocks;
    final Grouping clusters;
    final boolean[] nested;

    /** For each block, the first column of each level. */
    final int[][] starts;

    /** The first column of each cluster, and then that of the shared ones. */
    final int[] clusterStarts;

    /** For each random column, its block and its place in the block. */
    final int[] blockOf;

    final int[] placeOf;

    /** Each block's first parameter, and then their number. A block has one for each entry of its covariance's lower triangle. */
    final int[] firstParameters;

    final int fixed;

    EffectOrder(List<RandomBlock> blocks, int fixed) {
        this.blocks = blocks;
        this.fixed = fixed;
        clusters = blocks.stream()
                .map(block -> block.levels().grouping())
                .min(Comparator.comparingDouble(this::cost))
                .orElseThrow();
        nested = new boolean[blocks.size()];
        starts = new int[blocks.size()][];
        firstParameters = new int[blocks.size() + 1];
        int[] widths = widths(clusters);
        clusterStarts = new int[widths.length + 1];
        for (int cluster = 0; cluster < widths.length; cluster++) {
            clusterStarts[cluster + 1] = clusterStarts[cluster] + widths[cluster];
        }
        blockOf = new int
                [blocks.stream()
                        .mapToInt(block -> block.size() * block.levels().size())
                        .sum()];
        placeOf = new int[blockOf.length];
        int[] next = clusterStarts.clone();
        for (int block = 0; block < starts.length; block++) {
            Grouping levels = blocks.get(block).levels().grouping();
            nested[block] = levels.refines(clusters);
            firstParameters[block + 1] = firstParameters[block] + size(block) * (size(block) + 1) / 2;
            starts[block] = levels.firstRows();
            for (int level = 0; level < levels.size(); level++) {
                int owner = nested[block] ? clusters.groupOf(starts[block][level]) : widths.length;
                starts[block][level] = next[owner];
                for (int place = 0; place < size(block); place++) {
                    blockOf[next[owner]] = block;
                    placeOf[next[owner]++] = place;
                }
            }
        }
        String cure = "Use fewer crossed levels, slopes or fixed terms.";
        Limits.CROSSED_EFFECTS.require(Math.max(shared(), Math.cbrt(cost(clusters))), cure);
        Limits.requireMemory(
                8.0 * shared() * shared() * (2 + parameters() / 2.0) + 8.0 * blockOf.length * fixed, "The mixed model");
    }

    private int[] widths(Grouping candidate) {
        int[] widths = new int[candidate.size()];
        for (RandomBlock block : blocks) {
            Grouping levels = block.levels().grouping();
            for (int cell : levels.refines(candidate) ? levels.firstRows() : new int[0]) {
                widths[candidate.groupOf(cell)] += block.size();
            }
        }
        return widths;
    }

    /** Small dense blocks run about thirty times slower for each operation than the one large one. */
    private double cost(Grouping candidate) {
        double shared = fixed
                + blocks.stream()
                        .mapToDouble(block -> block.size() * block.levels().size())
                        .sum();
        int[] widths = widths(candidate);
        int[] cells = candidate.starts();
        double cost = 0;
        for (int cluster = 0; cluster < widths.length; cluster++) {
            double width = widths[cluster];
            shared -= width;
            cost += 10 * width * (width * (2 * width + cells[cluster + 1] - cells[cluster]) + (double) fixed * fixed);
        }
        return cost + Math.pow(shared, 3);
    }

    /** About the operations of one factorisation. */
    double cost() {
        return cost(clusters);
    }

    int size(int block) {
        return blocks.get(block).size();
    }

    int random() {
        return blockOf.length;
    }

    int firstShared() {
        return clusterStarts[clusterStarts.length - 1];
    }

    /** The random columns among the shared ones. */
    int crossed() {
        return random() - firstShared();
    }

    /** The shared columns, without the response. */
    int shared() {
        return crossed() + fixed;
    }

    int parameters() {
        return firstParameters[blocks.size()];
    }

    int parameter(int block, int row, int column) {
        int larger = Math.max(row, column);
        return firstParameters[block] + larger * (larger + 1) / 2 + Math.min(row, column);
    }

    /** The derivative of the random effects' covariance by each parameter, times a vector. */
    double[][] derivativesTimes(double[] vector) {
        double[][] products = new double[parameters()][vector.length];
        for (int block = 0; block < starts.length; block++) {
            for (int row = 0; row < size(block); row++) {
                for (int column = 0; column < size(block); column++) {
                    double[] product = products[parameter(block, row, column)];
                    for (int start : starts[block]) {
                        product[start + row] = vector[start + column];
                    }
                }
            }
        }
        return products;
    }
}
