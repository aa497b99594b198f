package dev.partita.estimator;

import dev.partita.support.Limits;
import java.util.ArrayList;
import java.util.List;

/** Two positions in a list of levels: {@code level} is compared with {@code versus}. */
public record Pair(int level, int versus) {

    /** In the order (2, 1), (3, 1), ... (3, 2). */
    public static List<Pair> all(int size) {
        Limits.GROUPS.require(size, "Compare within the levels of another factor, or test chosen contrasts.");
        List<Pair> pairs = new ArrayList<>();
        for (int versus = 0; versus < size; versus++) {
            for (int level = versus + 1; level < size; level++) {
                pairs.add(new Pair(level, versus));
            }
        }
        return pairs;
    }
}
