package dev.partita.hypothesis;

import dev.partita.cells.Grouping;
import dev.partita.design.CompactDesign;
import dev.partita.design.LevelGrid;
import dev.partita.design.TermBlock;
import dev.partita.design.TermLayout;
import dev.partita.fit.OrderedQr;
import dev.partita.fit.ResponseFit;
import dev.partita.option.MixedModel;
import dev.partita.support.Vectors;
import dev.partita.support.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Expected mean squares by Hartley's (1967) synthesis: the coefficient of a random term in a mean square is that mean
 * square of its dummy columns, added up. From them come each test's denominator and the variance components.
 */
public final class ExpectedMeanSquares {
    private static final double NOISE = 1e-9;

    private final ResponseFit fit;
    private final TermLayout layout;
    private final Hypotheses hypotheses;
    private final double[] sumsOfSquares;
    private final int[] random;
    /** For each term: the coefficient of each random term, then of the error. */
    private final double[][] coefficients;

    /** {@code fit} gives the residual; {@code design} is the one whose rows the hypotheses are in. */
    public ExpectedMeanSquares(
            ResponseFit fit,
            CompactDesign design,
            Hypotheses hypotheses,
            double[] sumsOfSquares,
            long randomFactors,
            MixedModel model) {
        this.fit = fit;
        this.hypotheses = hypotheses;
        this.sumsOfSquares = sumsOfSquares;
        layout = fit.layout();
        random = layout.termsWhere(term -> (layout.term(term).factors() & randomFactors) != 0);
        coefficients = new double[layout.terms().size()][random.length + 1];
        LevelGrid grid = model == MixedModel.RESTRICTED ? new LevelGrid(layout) : null;
        for (int term = 0; term < coefficients.length; term++) {
            coefficients[term][random.length] = 1;
            for (int i = 0; i < random.length; i++) {
                boolean sumsToZero = grid != null
                        && (ownFactors(grid, random[i])
                                        & ~randomFactors
                                        & ~layout.term(term).factors())
                                != 0;
                coefficients[term][i] = sumsToZero ? 0 : coefficient(design, hypotheses.of(term), random[i]);
            }
        }
    }

    /** A term's factors, less those that its others are nested in. */
    private long ownFactors(LevelGrid grid, int term) {
        long own = layout.term(term).factors();
        for (int factor : layout.columns(term).factors()) {
            own &= ~grid.parents(factor);
        }
        return own;
    }

    private static double coefficient(CompactDesign design, Hypothesis hypothesis, int source) {
        Work.checkInterrupt();
        TermBlock block = design.block(source);
        Grouping indicators = block.indicators();
        double sum = indicators != null
                ? hypothesis.sumOfSquares(design, indicators)
                : IntStream.range(0, block.size())
                        .mapToDouble(column -> hypothesis.sumOfSquares(block.column(column)))
                        .sum();
        return hypothesis.df() == 0 || sum <= design.tolerance() * design.squares(block) ? 0 : sum / hypothesis.df();
    }

    /** Random term, or {@code error}, to its coefficient; zeros left out. */
    public Map<String, Double> of(int term) {
        Map<String, Double> expectation = new LinkedHashMap<>();
        for (int i = 0; i <= random.length && hypotheses.of(term).df() > 0; i++) {
            if (coefficients[term][i] != 0) {
                expectation.put(label(i), coefficients[term][i]);
            }
        }
        return Collections.unmodifiableMap(expectation);
    }

    public int components() {
        return random.length + 1;
    }

    public String label(int component) {
        return component == random.length
                ? ErrorTerm.RESIDUAL
                : layout.term(random[component]).label();
    }

    /** Random terms whose mean squares hold fixed effects too, as Type I's can. */
    public List<String> contaminated(CompactDesign design) {
        int[] fixed = layout.termsWhere(term -> Arrays.binarySearch(random, term) < 0);
        return Arrays.stream(random)
                .filter(term ->
                        Arrays.stream(fixed).anyMatch(other -> coefficient(design, hypotheses.of(term), other) > 0))
                .mapToObj(term -> layout.term(term).label())
                .toList();
    }

    /** The combination of other mean squares whose expectation is the term's when its own effect is absent. */
    public ErrorTerm errorTerm(int term) {
        double[] target = coefficients[term].clone();
        int own = Arrays.binarySearch(random, term);
        if (own >= 0) {
            target[own] = 0;
        }
        if (Vectors.dot(target, target, 0, random.length) == 0) {
            return ErrorTerm.residual(fit);
        }
        double[] multiples = combination(target, own);
        if (multiples == null) {
            return new ErrorTerm("none", Double.NaN, Double.NaN);
        }
        double sum = 0;
        double spread = 0;
        int parts = 0;
        double lastDf = 0;
        StringBuilder label = new StringBuilder();
        for (int i = 0; i < multiples.length; i++) {
            if (multiples[i] != 0) {
                double part = multiples[i] * meanSquare(i);
                sum += part;
                spread = Math.hypot(spread, part / Math.sqrt(df(i)));
                lastDf = df(i);
                label.append(multiples[i] < 0 ? " - " : parts > 0 ? " + " : "");
                label.append(
                        Math.abs(multiples[i]) == 1
                                ? ""
                                : new BigDecimal(Math.abs(multiples[i]), new MathContext(4)).toPlainString() + " ");
                label.append(label(i));
                parts++;
            }
        }
        // Satterthwaite (1946).
        return new ErrorTerm(
                label.toString().strip(), sum, parts == 1 ? lastDf : sum > 0 ? Math.pow(sum / spread, 2) : Double.NaN);
    }

    /** The estimate of a variance component that equates mean squares to their expectations; NaN if none does. */
    public double variance(int component) {
        double[] target = new double[components()];
        target[component] = 1;
        double[] multiples = combination(target, -1);
        return multiples == null
                ? Double.NaN
                : IntStream.range(0, multiples.length)
                        .filter(i -> multiples[i] != 0)
                        .mapToDouble(i -> multiples[i] * meanSquare(i))
                        .sum();
    }

    private double df(int component) {
        return component == random.length
                ? (double) fit.errorDf()
                : hypotheses.of(random[component]).df();
    }

    private double meanSquare(int component) {
        return (component == random.length ? fit.errorSquares() : sumsOfSquares[random[component]]) / df(component);
    }

    /** The multiples of the random terms' and the error's mean squares that have the target as expectation. */
    private double @Nullable [] combination(double[] target, int excluded) {
        int size = components();
        // Each component is scaled to 1 at most, since that of a slope has the units of its covariate.
        double[] scales = Vectors.filled(size, Double.MIN_NORMAL);
        for (double[] row : coefficients) {
            Arrays.setAll(scales, i -> Math.max(scales[i], row[i]));
        }
        double[][] columns = new double[size + 1][size];
        for (int i = 0; i < size; i++) {
            for (int source = 0; source < size; source++) {
                double entry = source < random.length ? coefficients[random[source]][i] : i == random.length ? 1 : 0;
                columns[source][i] = source != excluded && df(source) > 0 ? entry / scales[i] : 0;
            }
        }
        double length = Math.sqrt(IntStream.range(0, size)
                .mapToDouble(i -> Math.min(1e300, Math.pow(target[i] / scales[i], 2)))
                .sum());
        Arrays.setAll(columns[size], i -> target[i] / scales[i] / length);
        OrderedQr qr = new OrderedQr(columns, size, Vectors.filled(size + 1, NOISE));
        if (qr.isKept(size)) {
            return null;
        }
        double[] solution = qr.solve(qr.coordinates(size));
        double[] multiples = new double[size];
        for (int position = 0; position < solution.length; position++) {
            double multiple = solution[position] * length;
            boolean unit = Math.abs(Math.abs(multiple) - 1) < 1e-10;
            multiples[qr.kept(position)] =
                    Math.abs(solution[position]) < 1e-10 ? 0 : unit ? Math.signum(multiple) : multiple;
        }
        return multiples;
    }
}
