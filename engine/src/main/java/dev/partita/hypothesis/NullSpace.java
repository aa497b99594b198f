package dev.partita.hypothesis;

import dev.partita.design.LinearFunction;
import dev.partita.design.TermLayout;
import dev.partita.fit.Dependencies;
import dev.partita.fit.Factorisation;
import dev.partita.fit.OrderedQr;
import dev.partita.support.Limits;
import dev.partita.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Type III functions for any design, from SAS's definition. A function is estimable when it is orthogonal to the null
 * space N of the dummy matrix. Give it weights f on the term and t on the terms that contain it: then Nt't = -Nf'f. That
 * has a solution for some f only, and the shortest t is the one orthogonal to the containing terms' own functions.
 */
final class NullSpace {
    static final double NOISE = 1e-10;

    private final Factorisation factorisation;
    private final TermLayout layout;
    private final List<double[]> vectors;

    NullSpace(Factorisation factorisation) {
        this.factorisation = factorisation;
        layout = factorisation.layout();
        vectors = Dependencies.nullVectors(factorisation);
    }

    /**
     * The Type III functions of a term.
     *
     * @param ownWeights an orthonormal basis of the weights that they put on the term's own columns
     *
     */
    record Functions(List<double[]> ownWeights, List<LinearFunction> functions) {}

    List<double[]> vectors() {
        return vectors;
    }

    Functions functions(int term, int[] containing) {
        int size = layout.columns(term).size();
        int containingSize = Arrays.stream(containing)
                .map(other -> layout.columns(other).size())
                .sum();
        Limits.requireMemory(
                16.0 * size * factorisation.rank(),
                "The Type III hypothesis of " + layout.term(term).label());
        List<double[]> onTerm = new ArrayList<>();
        List<double[]> onContaining = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] own = gather(vector, new int[] {term}, size);
            double[] above = gather(vector, containing, containingSize);
            double length = Math.hypot(Vectors.norm(own), Vectors.norm(above));
            if (length > 0) {
                Arrays.setAll(own, i -> own[i] / length);
                Arrays.setAll(above, i -> above[i] / length);
                onTerm.add(own);
                onContaining.add(above);
            }
        }
        OrderedQr above = factor(onContaining, containingSize);
        OrderedQr conditions = factor(conditions(above, onTerm), size);
        List<double[]> ownWeights = new ArrayList<>();
        List<LinearFunction> functions = new ArrayList<>();
        for (int position = conditions.rank(); position < size; position++) {
            double[] own = conditions.direction(position);
            double[] right = onTerm.stream()
                    .mapToDouble(vector -> -Vectors.dot(vector, own))
                    .toArray();
            double[] shortest = above.rotateBack(Arrays.copyOf(above.solveTransposed(right), containingSize));
            LinearFunction function = new LinearFunction(layout);
            scatter(own, new int[] {term}, function);
            scatter(shortest, containing, function);
            ownWeights.add(own);
            functions.add(function);
        }
        return new Functions(ownWeights, functions);
    }

    /** Combinations of null vectors that vanish on the containing terms; f must be orthogonal to each. */
    private static List<double[]> conditions(OrderedQr above, List<double[]> onTerm) {
        List<double[]> conditions = new ArrayList<>();
        for (int index = 0; index < onTerm.size(); index++) {
            if (!above.isKept(index)) {
                double[] condition = onTerm.get(index).clone();
                double[] coefficients = above.solve(above.coordinates(index));
                for (int position = 0; position < coefficients.length; position++) {
                    Vectors.addMultiple(condition, -coefficients[position], onTerm.get(above.kept(position)));
                }
                conditions.add(condition);
            }
        }
        return conditions;
    }

    static OrderedQr factor(List<double[]> columns, int rows) {
        return new OrderedQr(columns.toArray(new double[0][]), rows, Vectors.filled(columns.size(), NOISE));
    }

    private double[] gather(double[] vector, int[] terms, int size) {
        double[] part = new double[size];
        int next = 0;
        for (int term : terms) {
            System.arraycopy(
                    vector, layout.start(term), part, next, layout.columns(term).size());
            next += layout.columns(term).size();
        }
        return part;
    }

    private void scatter(double[] part, int[] terms, LinearFunction function) {
        int next = 0;
        for (int term : terms) {
            for (int column = 0; column < layout.columns(term).size(); column++) {
                function.add(term, column, part[next++]);
            }
        }
    }
}
