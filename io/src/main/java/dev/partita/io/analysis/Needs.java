package dev.partita.io.analysis;

import dev.partita.ModelSpecification;
import java.util.ArrayList;
import java.util.List;

/** What the analyses of a request need the pass over the data to gather, beyond the formula. */
public final class Needs {
    private final List<String> groupings = new ArrayList<>();
    private final List<String> comparisons = new ArrayList<>();

    void groupBy(String... columns) {
        for (String name : columns) {
            groupings.add(
                    name.startsWith("factor(") && name.endsWith(")") ? name.substring(7, name.length() - 1) : name);
        }
    }

    void compareWith(String formula) {
        comparisons.add(formula);
    }

    public ModelSpecification declaredOn(ModelSpecification model) {
        return model.groupedBy(groupings.toArray(new String[0])).comparableWith(comparisons.toArray(new String[0]));
    }
}
