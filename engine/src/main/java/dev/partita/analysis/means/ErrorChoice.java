package dev.partita.analysis.means;

import dev.partita.design.TermLayout;
import dev.partita.formula.Term;
import dev.partita.hypothesis.ErrorTerm;
import dev.partita.hypothesis.TestedTerms;
import dev.partita.model.FittedModel;
import dev.partita.option.AnovaOptions;
import dev.partita.option.SumOfSquares;
import dev.partita.problem.ErrorCode;
import dev.partita.support.Names;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Chooses the error term for marginal means. With random factors it is that of the F tests of the terms compared. */
final class ErrorChoice {
    private ErrorChoice() {}

    /** {@code involved} says which terms the functions put weight on. */
    static ErrorTerm of(FittedModel model, int[] heldFactors, int[] comparedFactors, IntPredicate involved) {
        if (model.randomFactors() == 0) {
            return ErrorTerm.residual(model.fit());
        }
        long held = Term.setOf(heldFactors);
        if ((held & model.randomFactors()) != 0) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "The levels of " + Names.list(model.names(Term.members(held & model.randomFactors())))
                            + " are random, so no error term is valid for their means. See the variance components, or make the factor fixed.");
        }
        TermLayout layout = model.layout();
        long compared = Term.setOf(comparedFactors);
        int[] terms = layout.termsWhere(term -> (layout.term(term).factors() & ~held) == 0
                && (compared == 0 || (layout.term(term).factors() & compared) != 0)
                && !layout.term(term).hasCovariates()
                && involved.test(term));
        TestedTerms anova = new TestedTerms(
                model.fit(), model.fit(), AnovaOptions.of(SumOfSquares.TYPE_III), model.randomFactors());
        String subject = "the means of " + Names.list(model.names(heldFactors));
        if (terms.length == 0
                || Arrays.stream(terms)
                        .anyMatch(term ->
                                anova.df(term) == 0 || !anova.errorTerm(term).isUsable())) {
            throw ErrorCode.BAD_DESIGN.refuse(
                    "No error term is valid for " + subject + ": the ANOVA table has no F test for them, and"
                            + " the residual would ignore the random factors. Simplify the random terms.");
        }
        List<ErrorTerm> errors = Arrays.stream(terms).mapToObj(anova::errorTerm).toList();
        ErrorTerm first = errors.get(0);
        if (errors.stream()
                .anyMatch(error -> Math.abs(error.ms() - first.ms()) > 1e-9 * first.ms()
                        || Math.abs(error.df() - first.df()) > 1e-9 * first.df())) {
            throw ErrorCode.BAD_DESIGN.refuse("No one error term is valid for " + subject + ": "
                    + Arrays.stream(terms)
                            .mapToObj(term -> layout.term(term).label() + " is tested against "
                                    + anova.errorTerm(term).label())
                            .collect(Collectors.joining(", "))
                    + ". Ask for one factor at a time, or for a pure interaction contrast.");
        }
        return first;
    }
}
