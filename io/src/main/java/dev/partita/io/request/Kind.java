package dev.partita.io.request;

import static dev.partita.io.json.Field.optional;
import static dev.partita.io.json.Field.required;
import static dev.partita.io.json.Shape.ListOf.TEXTS;
import static dev.partita.io.json.Shape.Scalar.NUMBER;
import static dev.partita.io.json.Shape.Scalar.TEXT;

import dev.partita.io.json.Field;
import dev.partita.io.json.Shape;
import dev.partita.io.json.Shape.Choice;
import dev.partita.io.json.Shape.Either;
import dev.partita.io.json.Shape.ListOf;
import dev.partita.io.json.Shape.MapOf;
import dev.partita.io.json.Shape.Scalar;
import dev.partita.io.support.Words;
import dev.partita.option.Adjustment;
import dev.partita.option.Alternative;
import dev.partita.option.Center;
import dev.partita.option.Coding;
import dev.partita.option.Containment;
import dev.partita.option.ContrastFamily;
import dev.partita.option.Correction;
import dev.partita.option.MixedModel;
import dev.partita.option.SumOfSquares;
import dev.partita.option.Weighting;
import dev.partita.problem.ErrorCode;
import dev.partita.result.AnovaTable;
import dev.partita.result.AssumptionChecks;
import dev.partita.result.Coefficients;
import dev.partita.result.Comparisons;
import dev.partita.result.Contrasts;
import dev.partita.result.Description;
import dev.partita.result.FriedmanTest;
import dev.partita.result.KruskalWallisTest;
import dev.partita.result.LeveneTest;
import dev.partita.result.Means;
import dev.partita.result.MedianPolish;
import dev.partita.result.ModelComparison;
import dev.partita.result.NonadditivityTest;
import dev.partita.result.Power;
import dev.partita.result.Quartiles;
import dev.partita.result.RepeatedMeasures;
import dev.partita.result.Residuals;
import dev.partita.result.Result;
import dev.partita.result.ShapiroTest;
import dev.partita.result.SimpleEffects;
import dev.partita.result.WelchTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The analyses that a request can ask for, with their options. Checks, schemas and flags all come from this table. */
public enum Kind {
    ANOVA("anova", AnovaTable.class, false, "The ANOVA table."),
    COEFFICIENTS("coefficients", Coefficients.class, false, "Coefficients with t tests and intervals."),
    COMPARE("compare", ModelComparison.class, false, "Test the model against a smaller formula."),
    DESCRIBE("describe", Description.class, false, "Count, mean and sd by these factors."),
    QUARTILES("quartiles", Quartiles.class, true, "The five numbers of a box plot by these factors."),
    MEANS("means", Means.class, false, "Marginal means of these factors."),
    CONTRAST("contrast", Contrasts.class, false, "Contrasts among marginal means."),
    SIMPLE_EFFECTS("simpleEffects", SimpleEffects.class, false, "Test this factor within each level of --by."),
    POSTHOC("posthoc", Comparisons.class, false, "Compare the levels of this factor."),
    CHECK(
            "check",
            AssumptionChecks.class,
            true,
            "Run the checks of assumptions that suit the design, and say what they suggest."),
    LEVENE("levene", LeveneTest.class, true, "Levene's test of equal variances."),
    WELCH("welch", WelchTest.class, false, "Welch's test of equal means."),
    SHAPIRO("shapiro", ShapiroTest.class, true, "The Shapiro-Wilk test of the residuals."),
    NONADDITIVITY("nonadditivity", NonadditivityTest.class, false, "Tukey's test of nonadditivity."),
    RESIDUALS("residuals", Residuals.class, true, "Residual, leverage and influence of each row."),
    KRUSKAL_WALLIS("kruskalWallis", KruskalWallisTest.class, true, "The Kruskal-Wallis test, with Dunn's comparisons."),
    FRIEDMAN("friedman", FriedmanTest.class, true, "Friedman's test of this factor within each --block."),
    MEDIAN_POLISH("medianPolish", MedianPolish.class, true, "Median polish of this factor by --column."),
    REPEATED_MEASURES(
            "repeatedMeasures",
            RepeatedMeasures.class,
            true,
            "Repeated measures on these factors, in place of the ANOVA table."),
    POWER("power", Power.class, false, "Power for a size, or size for a power.");

    public final String key;
    public final Class<? extends Result> resultType;
    public final boolean needsRows;
    public final String help;

    Kind(String key, Class<? extends Result> resultType, boolean needsRows, String help) {
        this.key = key;
        this.resultType = resultType;
        this.needsRows = needsRows;
        this.help = help;
    }

    static Kind of(Object analysis, String path) {
        Object named = analysis instanceof Map<?, ?> members ? members.get("kind") : null;
        for (Kind kind : values()) {
            if (kind.key.equals(named)) {
                return kind;
            }
        }
        throw ErrorCode.BAD_REQUEST.refuse(Words.quote(path) + " must be an object whose 'kind' is one of "
                + Words.list(Arrays.stream(values()).map(kind -> kind.key).toList())
                + (named == null ? "." : ", not " + Words.quote(named.toString()) + "."));
    }

    /** The whole object of an analysis of this kind. */
    public Shape shape() {
        List<Field> fields = new ArrayList<>(options());
        fields.add(0, required("kind", new Choice(List.of(key)), "The kind of analysis."));
        return new Shape.Fields(fields);
    }

    /** The options. Where the first names what the analysis is of, it is the argument of the analysis's flag. */
    public List<Field> options() {
        Field factor = required("factor", TEXT, "The factor whose levels are compared.");
        Field by = optional("by", new Either(TEXT, TEXTS), "Compare within each level of these factors.");
        Field weighting = optional(
                "weighting", Choice.of(Weighting.values()), "How means average over other factors; default equal.");
        Field at = optional("at", new MapOf(NUMBER), "Values of covariates for means; default their means.");
        Field adjust = optional(
                "adjust", Choice.of(Correction.values()), "Correction of the follow-up comparisons; default holm.");
        return switch (this) {
            case ANOVA ->
                List.of(
                        optional("type", Choice.of(SumOfSquares.values()), "Type of sums of squares; default 3."),
                        optional(
                                "containment",
                                Choice.of(Containment.values()),
                                "Whether a:x contains a: no for sas (default), yes for r."),
                        optional("hypotheses", Scalar.BOOLEAN, "Show what each term tests, as weights on cell means."),
                        optional(
                                "mixedModel",
                                Choice.of(MixedModel.values()),
                                "The model for random factors; default unrestricted."),
                        optional("pool", NUMBER, "Pool interactions whose p exceeds this into the error."));
            case COEFFICIENTS ->
                List.of(optional(
                        "coding", Choice.of(Coding.values()), "Reference level, or sum to zero; default first."));
            case COMPARE -> List.of(required("against", TEXT, "A smaller formula that is nested in the model."));
            case DESCRIBE, QUARTILES ->
                List.of(optional("factors", TEXTS, "The factors to group by; default all of the formula's."));
            case MEANS -> List.of(required("factors", TEXTS, "The factors whose means are wanted."), weighting, at);
            case CONTRAST ->
                List.of(
                        required("factors", TEXTS, "The factors whose means are contrasted."),
                        required(
                                "contrasts",
                                new Either(
                                        Choice.of(ContrastFamily.values()),
                                        new MapOf(new Either(new ListOf(NUMBER), TEXT))),
                                "A family, or names each with weights or with an expression such as A - (B + C)/2."),
                        optional("value", NUMBER, "What contrasts are tested against; default 0."),
                        weighting,
                        at);
            case SIMPLE_EFFECTS -> List.of(factor, required("by", by.shape(), by.help()), weighting, at);
            case POSTHOC ->
                List.of(
                        factor,
                        by,
                        optional(
                                "method",
                                Choice.of(Adjustment.values(), "dunnett"),
                                "Method of multiple comparison; default tukey."),
                        optional("control", Scalar.LABEL, "Dunnett's control level; default the first."),
                        optional(
                                "alternative",
                                Choice.of(Alternative.values()),
                                "Direction of Dunnett's test; default two-sided."),
                        weighting,
                        at);
            case LEVENE ->
                List.of(optional("center", Choice.of(Center.values()), "Centre for Levene's test; default median."));
            case CHECK, WELCH, SHAPIRO, NONADDITIVITY, RESIDUALS -> List.of();
            case KRUSKAL_WALLIS -> List.of(adjust);
            case FRIEDMAN ->
                List.of(factor, required("block", TEXT, "The column of blocks for Friedman's test."), adjust);
            case MEDIAN_POLISH ->
                List.of(
                        required("row", TEXT, "The factor of the rows."),
                        required("column", TEXT, "The factor of the columns for median polish."));
            case REPEATED_MEASURES ->
                List.of(
                        required("within", TEXTS, "The factors that vary within subjects."),
                        optional(
                                "subject",
                                TEXT,
                                "The column of subjects, outside the formula; with wide data, default the row."),
                        adjust);
            case POWER ->
                List.of(
                        required("levels", new MapOf(Scalar.WHOLE), "Each factor's number of levels."),
                        optional("term", TEXT, "The term, such as a or a:b; needed with several factors."),
                        optional("effectSize", NUMBER, "Cohen's f."),
                        optional(
                                "means",
                                new ListOf(NUMBER),
                                "In place of f, the mean of every cell, the last factor fastest."),
                        optional("sd", NUMBER, "The standard deviation within cells, with means."),
                        optional("cellSize", Scalar.WHOLE, "Rows in each cell, to find the power."),
                        optional("power", NUMBER, "The power to reach, to find the size."));
        };
    }
}
