package dev.partita.model;

import dev.partita.cells.GatheredData;
import dev.partita.cells.Levels;
import dev.partita.cells.Moments;
import dev.partita.formula.Syntax;
import dev.partita.problem.ErrorCode;
import dev.partita.support.Limits;
import dev.partita.support.Names;

/** Refuses data that no analysis could use. */
public final class UnusableData {
    private static final double SMALLEST = 1e-100;

    private UnusableData() {}

    static void refuseUnusableFactors(GatheredData data) {
        for (Levels levels : data.cells().factors().subList(0, data.plan().formulaFactors())) {
            if (levels.size() == 1) {
                throw ErrorCode.BAD_DESIGN.refuse("The factor " + Names.quote(levels.factor()) + " has one level only, "
                        + Names.quote(levels.labels().get(0)) + ", in the rows used. Remove it from the formula.");
            }
            if (levels.size() == data.n() && !Limits.IDENTIFIER_LEVELS.allows(levels.size())) {
                throw Limits.IDENTIFIER_LEVELS.exceeded(identifier(levels));
            }
        }
    }

    /** Squares of such values underflow, which would pass for an exact fit. */
    public static void refuseVanishingValues(GatheredData data) {
        Moments moments = data.cells().moments();
        for (int variable = 0; variable < moments.variables(); variable++) {
            double largest = 0;
            for (int cell = 0; cell < data.cells().size() && largest < SMALLEST; cell++) {
                largest = Math.max(
                        largest,
                        Math.max(Math.abs(moments.mean(cell, variable, 0)), moments.factor(cell, variable, variable)));
            }
            refuseIfVanishing(
                    largest,
                    variable >= data.cells().response()
                            ? data.plan()
                                    .responses()
                                    .get(variable - data.cells().response())
                            : data.plan().products().get(variable));
        }
    }

    public static void refuseIfVanishing(double largest, Syntax variable) {
        if (largest > 0 && largest < SMALLEST) {
            throw ErrorCode.BAD_DATA.refuse(
                    "The values of " + variable.label() + " are all nearer to zero than 1e-100. Rescale them.");
        }
    }

    static String identifier(Levels levels) {
        return "The factor " + Names.quote(levels.factor()) + " has a level for each of the " + levels.size()
                + " rows, so it looks"
                + " like an ID column. Leave it out of the formula or, if it is a measurement, declare it a covariate.";
    }
}
