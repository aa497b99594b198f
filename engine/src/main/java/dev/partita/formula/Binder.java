package dev.partita.formula;

import dev.partita.problem.ErrorCode;
import dev.partita.support.Limits;
import dev.partita.support.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Matches the names of a formula and its declarations to columns, and decides which are factors. */
final class Binder {
    private final Declarations declarations;
    private final Names columns;
    private final Set<String> responses = new HashSet<>();
    private final Set<String> responseLabels = new HashSet<>();
    private final Set<String> declaredFactors = new HashSet<>();
    private final Set<String> declaredCovariates;
    private final Set<String> random;
    private final Map<String, List<String>> orders = new HashMap<>();
    private final List<String> summary;
    private final List<String> groupings;
    private final @Nullable String weights;

    private final List<Syntax> variables = new ArrayList<>();
    private final Map<String, Integer> variableNumbers = new HashMap<>();
    private final Set<String> insideArithmetic = new HashSet<>();
    private final List<BoundFormula.FactorColumn> factors = new ArrayList<>();
    private final List<Syntax> products = new ArrayList<>();
    private final Map<BitSet, Integer> productNumbers = new HashMap<>();
    private final Syntax response;

    Binder(Declarations declarations, Names columns, @Nullable List<String> manyResponses) {
        this.declarations = declarations;
        this.columns = columns;

        response = manyResponses == null ? response(declarations.parsed()) : standIn(declarations.parsed());
        responses.addAll(manyResponses == null ? response.names() : resolve(manyResponses));
        declaredCovariates = new HashSet<>(resolve(declarations.names(Declarations.Role.COVARIATES)));
        random = new HashSet<>(resolve(declarations.names(Declarations.Role.RANDOM)));
        for (Map.Entry<String, List<String>> order : declarations.levels().entrySet()) {
            orders.put(columns.column(order.getKey()), order.getValue());
        }
        declaredFactors.addAll(resolve(declarations.names(Declarations.Role.FACTORS)));
        declaredFactors.addAll(random);
        declaredFactors.addAll(orders.keySet());
        summary = resolve(declarations.names(Declarations.Role.SUMMARY));
        groupings = resolve(declarations.names(Declarations.Role.GROUPINGS).stream()
                .map(Names::withoutFactorCall)
                .toList());
        List<String> repeated = resolve(declarations.names(Declarations.Role.SUBJECT_AND_WITHIN).stream()
                .map(Names::withoutFactorCall)
                .toList());
        repeated.stream().limit(1).forEach(groupings::add);
        declaredFactors.addAll(repeated);
        weights = declarations.weights() == null ? null : columns.column(declarations.weights());
        for (String name : declaredCovariates) {
            if (declaredFactors.contains(name)) {
                throw ErrorCode.BAD_REQUEST.refuse(Names.quote(name) + " is declared a covariate and also a factor (by"
                        + " 'factors', 'levels', 'random' or 'within'). Keep one.");
            }
        }
    }

    BoundFormula plan() {
        List<Term> terms = terms(declarations.parsed());
        int formulaFactors = factors.size();
        List<Term> strata = strata(declarations.parsed());
        Set<String> covariates = new LinkedHashSet<>();
        for (Syntax product : products) {
            product.collectNames(covariates);
        }
        for (String name : random) {
            if (factorNumber(name) < 0) {
                throw ErrorCode.BAD_REQUEST.refuse(
                        "The random factor " + Names.quote(name) + " is not in the formula. Add it there.");
            }
        }
        for (String name : groupings) {
            addFactor(name, true);
        }
        Map<String, List<Term>> comparisons = new HashMap<>();
        for (String formula : declarations.names(Declarations.Role.COMPARISONS)) {
            ParsedFormula other = ParsedFormula.of(formula);
            if (other.left() != null && !response(other).label().equals(response.label())) {
                throw ErrorCode.BAD_REQUEST.refuse("Models can be compared on one response only. Write "
                        + response.label() + " on the left of " + Names.quote(formula) + ".");
            }
            if (other.strata() != null
                    && !other.strata().equals(declarations.parsed().strata())) {
                throw ErrorCode.BAD_REQUEST.refuse(
                        "Models can be compared within the same strata only. Leave Error() out of "
                                + Names.quote(formula) + ".");
            }
            comparisons.put(formula, terms(other));
        }
        if (!summary.isEmpty() && (weights != null || !products.isEmpty() || !(response instanceof Syntax.Name))) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "Cell summaries do not determine weights, covariates or a transformed response."
                            + " Remove those, or give the rows.");
        }
        return new BoundFormula(
                declarations,
                columns,
                response,
                terms,
                strata,
                factors,
                formulaFactors,
                products,
                List.copyOf(covariates),
                comparisons,
                weights,
                summary);
    }

    private List<String> resolve(List<String> names) {
        List<String> resolved = new ArrayList<>(names.size());
        for (String name : names) {
            resolved.add(columns.column(name));
        }
        return resolved;
    }

    private Syntax response(ParsedFormula formula) {
        Syntax left = formula.left();
        if (left == null || left.names().isEmpty()) {
            throw ErrorCode.BAD_FORMULA.refuse("The formula " + Names.quote(formula.text())
                    + " has no response. Name a column on the left, as in y ~ a*b.");
        }
        List<Syntax> each = left instanceof Syntax.Call call && call.function().equals(ParsedFormula.RESPONSES)
                ? call.arguments()
                : List.of(left);
        Limits.RESPONSES.require(each.size(), "For a table of each, use 'responses'.");
        for (Syntax one : each) {
            Arithmetic.requireArithmetic(one);
            responseLabels.add(one.rename(columns::column).label());
        }
        return left.rename(columns::column);
    }

    private static Syntax standIn(ParsedFormula formula) {
        Syntax left =
                formula.left() == null || formula.left().label().equals(".") ? new Syntax.Name("y") : formula.left();
        Arithmetic.requireArithmetic(left);
        if (left.names().size() != 1) {
            throw ErrorCode.BAD_FORMULA.refuse(
                    "With many responses the left side holds one name, which stands for each of them in"
                            + " turn, as in y ~ a*b or log(y) ~ a*b.");
        }
        return left.rename(name -> BoundFormula.STAND_IN);
    }

    private List<Term> terms(ParsedFormula formula) {
        List<BitSet> sets = new Expansion(this::variableNumber, this::otherColumns).terms(formula.right());
        if (sets.isEmpty()) {
            throw ErrorCode.BAD_FORMULA.refuse(
                    "The formula " + Names.quote(formula.text()) + " has no terms and no intercept. Add one.");
        }
        if (!declarations.keepsOrder()) {
            sets.sort(Comparator.comparingInt(BitSet::cardinality));
        }
        BitSet used = new BitSet();
        sets.forEach(used::or);
        for (int number = used.nextSetBit(0); number >= 0; number = used.nextSetBit(number + 1)) {
            if (variables.get(number) instanceof Syntax.Call call
                    && !call.function().equals("factor")) {
                call.collectNames(insideArithmetic);
            }
        }
        Term.Part[] parts = new Term.Part[variables.size()];
        for (int number = used.nextSetBit(0); number >= 0; number = used.nextSetBit(number + 1)) {
            parts[number] = part(variables.get(number));
        }
        List<Term> terms = new ArrayList<>();
        for (BitSet set : sets) {
            terms.add(set.isEmpty() ? Term.INTERCEPT : term(set, parts));
        }
        return terms;
    }

    /** A column inside Error() is a factor without being declared, and random unless a fixed term has it. */
    private List<Term> strata(ParsedFormula formula) {
        Syntax written = formula.strata();
        if (written == null) {
            return List.of();
        }
        if (!random.isEmpty()) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "Error() and 'random' are two ways to declare the random terms. Use one.");
        }
        List<String> names = resolve(List.copyOf(written.names()));
        for (String name : names) {
            declaredFactors.add(name);
            if (factorNumber(name) < 0) {
                random.add(name);
            }
        }
        List<Term> strata = terms(new ParsedFormula(formula.text(), null, written, null)).stream()
                .filter(term -> !term.isIntercept())
                .toList();
        if (strata.isEmpty() || strata.stream().anyMatch(Term::hasCovariates)) {
            throw ErrorCode.BAD_FORMULA.refuse(
                    "Error() takes the factors that name the units, as in Error(block/plot), not "
                            + Names.quote(written.label())
                            + ". For slopes that vary among units, fit a mixed model, as in (x | subject).");
        }
        return strata.stream().map(term -> inOrderOf(term, names)).toList();
    }

    /** Strata are labelled as they are written, whatever the order of the fixed terms. */
    private Term inOrderOf(Term term, List<String> names) {
        List<Term.Part> parts = term.parts().stream()
                .sorted(Comparator.comparingInt(
                        part -> names.indexOf(factors.get(part.factor()).name())))
                .toList();
        return new Term(
                parts.stream().map(Term.Part::label).collect(Collectors.joining(":")), term.factors(), -1, parts);
    }

    private List<String> otherColumns() {
        return columns.all().stream()
                .filter(name -> !name.isEmpty()
                        && !responses.contains(name)
                        && !name.equals(weights)
                        && !summary.contains(name))
                .filter(name -> !groupings.contains(name))
                .toList();
    }

    private int variableNumber(Syntax written) {
        Syntax variable = written.rename(columns::column);
        return variableNumbers.computeIfAbsent(variable.label(), label -> {
            variables.add(variable);
            return variables.size() - 1;
        });
    }

    private Term.Part part(Syntax variable) {
        String label = variable.label();
        if (responseLabels.contains(label)) {
            throw ErrorCode.BAD_FORMULA.refuse(
                    Names.quote(label) + " is on both sides of the formula. Remove it from the right.");
        }
        if (variable instanceof Syntax.Name name) {
            boolean declared = declaredFactors.contains(name.text());
            boolean covariate = declaredCovariates.contains(name.text())
                    || (!declared && insideArithmetic.contains(name.text()) && factorNumber(name.text()) < 0);
            return new Term.Part(label, covariate ? -1 : addFactor(name.text(), declared));
        }
        if (variable instanceof Syntax.Call call && call.function().equals("factor")) {
            if (!(call.argument() instanceof Syntax.Name name)) {
                throw ErrorCode.BAD_FORMULA.refuse("factor() takes one column name, not "
                        + Names.quote(call.argument().label()) + ".");
            }
            return new Term.Part(label, addFactor(name.text(), true));
        }
        Arithmetic.requireArithmetic(variable);
        if (variable.names().isEmpty()) {
            throw ErrorCode.BAD_FORMULA.refuse(Names.quote(label) + " names no column. Remove it.");
        }
        return new Term.Part(label, -1);
    }

    private int factorNumber(String name) {
        for (int number = 0; number < factors.size(); number++) {
            if (factors.get(number).name().equals(name)) {
                return number;
            }
        }
        return -1;
    }

    private int addFactor(String name, boolean declared) {
        int known = factorNumber(name);
        if (known >= 0) {
            BoundFormula.FactorColumn earlier = factors.get(known);
            factors.set(
                    known,
                    new BoundFormula.FactorColumn(
                            name, declared || earlier.declared(), earlier.random(), earlier.order()));
            return known;
        }
        Limits.FACTORS.require(factors.size() + 1, "Declare numeric predictors as covariates.");
        factors.add(new BoundFormula.FactorColumn(
                name, declared, random.contains(name), orders.getOrDefault(name, List.of())));
        return factors.size() - 1;
    }

    private Term term(BitSet set, Term.Part[] allParts) {
        List<Term.Part> parts = new ArrayList<>();
        StringJoiner label = new StringJoiner(":");
        BitSet covariates = new BitSet();
        long factorSet = 0;
        for (int number = set.nextSetBit(0); number >= 0; number = set.nextSetBit(number + 1)) {
            Term.Part part = allParts[number];
            if (part.factor() < 0) {
                covariates.set(number);
            } else if ((factorSet >> part.factor() & 1) != 0) {
                throw ErrorCode.BAD_FORMULA.refuse(
                        "A term crosses " + Names.quote(part.label()) + " with itself. Write the factor one way.");
            } else {
                factorSet |= 1L << part.factor();
            }
            parts.add(part);
            label.add(part.label());
        }
        int product = covariates.isEmpty() ? -1 : productNumbers.computeIfAbsent(covariates, this::addProduct);
        return new Term(label.toString(), factorSet, product, parts);
    }

    private int addProduct(BitSet covariates) {
        Limits.COVARIATES.require(products.size() + 1, "Use fewer, or limit the order of their interactions.");
        products.add(covariates.stream()
                .mapToObj(variables::get)
                .reduce((left, right) -> new Syntax.Operation("*", left, right))
                .orElseThrow());
        return products.size() - 1;
    }
}
