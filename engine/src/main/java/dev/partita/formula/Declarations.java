package dev.partita.formula;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything a caller says about a model, with names as the caller wrote them. Mutable only while a copy is being
 * prepared; it is shared after that.
 */
@SuppressWarnings("serial") // The collections are the JDK's serializable ones.
public final class Declarations implements Serializable {
    private static final long serialVersionUID = 1L;

    public final String formula;
    public List<String> factors = List.of();
    public List<String> covariates = List.of();
    public List<String> random = List.of();
    public List<String> groupings = List.of();
    public List<String> comparisons = List.of();
    public Map<String, List<String>> levels = Map.of();
    public @Nullable String weights;
    /** The count and standard deviation columns, when rows are cell summaries. */
    public List<String> summary = List.of();

    public boolean keepOrder;
    public double alpha = 0.05;

    private transient volatile @Nullable ParsedFormula parsed;

    public Declarations(String formula) {
        this.formula = formula;
        this.parsed = ParsedFormula.of(formula);
    }

    public Declarations(Declarations other) {
        formula = other.formula;
        parsed = other.parsed;
        factors = other.factors;
        covariates = other.covariates;
        random = other.random;
        groupings = other.groupings;
        comparisons = other.comparisons;
        levels = other.levels;
        weights = other.weights;
        summary = other.summary;
        keepOrder = other.keepOrder;
        alpha = other.alpha;
    }

    /** All that bears on a fit, for telling whether two summaries are of one model. */
    public List<Object> identity() {
        return Arrays.asList(
                formula,
                factors,
                covariates,
                random,
                groupings,
                comparisons,
                levels,
                weights,
                summary,
                keepOrder,
                alpha);
    }

    ParsedFormula parsed() {
        ParsedFormula known = parsed;
        return known != null ? known : ParsedFormula.of(formula);
    }
}
