package dev.partita.io.request;

import dev.partita.LinearModel;
import dev.partita.MarginalMeans;
import dev.partita.PowerAnalysis;
import dev.partita.io.json.Options;
import dev.partita.io.read.WideSource;
import dev.partita.option.Adjustment;
import dev.partita.option.Alternative;
import dev.partita.option.AnovaOptions;
import dev.partita.option.Center;
import dev.partita.option.Coding;
import dev.partita.option.Containment;
import dev.partita.option.ContrastFamily;
import dev.partita.option.Correction;
import dev.partita.option.MixedModel;
import dev.partita.option.SumOfSquares;
import dev.partita.option.Weighting;
import dev.partita.problem.ErrorCode;
import dev.partita.result.Comparisons;
import dev.partita.result.Contrasts;
import dev.partita.result.Power;
import dev.partita.result.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One analysis of a request, and the call on the engine that it stands for. */
public record Analysis(Kind kind, Options options) {

    /** Columns that this analysis may need from outside the formula. */
    List<String> groupings() {
        return switch (kind) {
            case REPEATED_MEASURES -> List.of(subject());
            case FRIEDMAN -> List.of(options.text("factor"), options.text("block"));
            case MEDIAN_POLISH -> List.of(options.text("row"), options.text("column"));
            case DESCRIBE, QUARTILES -> List.of(options.texts("factors"));
            default -> List.of();
        };
    }

    private String subject() {
        return options.optionalText("subject").orElse(WideSource.ROW);
    }

    Result run(LinearModel fit, double alpha) {
        return switch (kind) {
            case ANOVA -> fit.anova(anovaOptions());
            case COEFFICIENTS -> fit.coefficients(options.choice("coding", Coding.FIRST));
            case COMPARE -> fit.compare(options.text("against"));
            case DESCRIBE -> fit.describe(factorsOrAll(fit));
            case QUARTILES -> fit.quartiles(factorsOrAll(fit));
            case MEANS -> means(fit, "factors").estimates();
            case CONTRAST -> contrasts(means(fit, "factors"));
            case SIMPLE_EFFECTS -> means(fit, "factor").simpleEffects(options.texts("by"));
            case POSTHOC -> comparisons(means(fit, "factor"));
            case CHECK -> fit.check();
            case LEVENE -> fit.levene(options.choice("center", Center.MEDIAN));
            case WELCH -> fit.welch();
            case SHAPIRO -> fit.shapiro();
            case NONADDITIVITY -> fit.nonadditivity();
            case RESIDUALS -> fit.residuals();
            case KRUSKAL_WALLIS -> fit.kruskalWallis(correction());
            case FRIEDMAN -> fit.friedman(options.text("factor"), options.text("block"), correction());
            case MEDIAN_POLISH -> fit.medianPolish(options.text("row"), options.text("column"));
            case REPEATED_MEASURES -> fit.repeatedMeasures(subject(), List.of(options.texts("within")), correction());
            case POWER -> power(alpha);
        };
    }

    AnovaOptions anovaOptions() {
        AnovaOptions chosen = AnovaOptions.of(options.choice("type", SumOfSquares.TYPE_III))
                .containment(options.choice("containment", Containment.SAS))
                .mixedModel(options.choice("mixedModel", MixedModel.UNRESTRICTED))
                .hypotheses(options.isSet("hypotheses"));
        return options.has("pool") ? chosen.pool(options.number("pool", 0)) : chosen;
    }

    private Correction correction() {
        return options.choice("adjust", Correction.HOLM);
    }

    private String[] factorsOrAll(LinearModel fit) {
        return options.has("factors") ? options.texts("factors") : fit.factors().toArray(new String[0]);
    }

    private MarginalMeans means(LinearModel fit, String key) {
        MarginalMeans means = fit.means(options.texts(key)).weighting(options.choice("weighting", Weighting.EQUAL));
        Options at = options.object("at");
        for (String covariate : at.keys()) {
            means = means.at(covariate, at.number(covariate, Double.NaN));
        }
        return means;
    }

    private Contrasts contrasts(MarginalMeans means) {
        double value = options.number("value", 0);
        if (options.value("contrasts") instanceof String) {
            return means.contrasts(options.choice("contrasts", ContrastFamily.POLYNOMIAL), value);
        }
        Options named = options.object("contrasts");
        Map<String, double[]> weights = new LinkedHashMap<>();
        for (String name : named.keys()) {
            weights.put(
                    name,
                    named.value(name) instanceof String expression ? means.weights(expression) : named.numbers(name));
        }
        return means.contrasts(weights, value);
    }

    private Comparisons comparisons(MarginalMeans means) {
        String[] by = options.texts("by");
        if (!options.optionalText("method").orElse("").equals("dunnett")) {
            if (options.has("control")
                    || options.choice("alternative", Alternative.TWO_SIDED) != Alternative.TWO_SIDED) {
                throw ErrorCode.BAD_REQUEST.refuse(
                        "'control' and 'alternative' belong to the method 'dunnett'. Choose that method, or remove them.");
            }
            return means.pairwise(options.choice("method", Adjustment.TUKEY), by);
        }
        Alternative alternative = options.choice("alternative", Alternative.TWO_SIDED);
        return options.has("control")
                ? means.versusControl(options.text("control"), alternative, by)
                : means.versusControl(alternative, by);
    }

    Power power(double alpha) {
        Options levels = options.object("levels");
        if (options.has("effectSize") == options.has("means")
                || options.has("means") != options.has("sd")
                || options.has("cellSize") == options.has("power")
                || (!options.has("term") && levels.keys().size() != 1)) {
            throw ErrorCode.BAD_REQUEST.refuse(
                    "Power needs either 'effectSize' or both 'means' and 'sd'; either 'cellSize' or 'power'; and with several factors a 'term'.");
        }
        PowerAnalysis analysis = PowerAnalysis.of(
                        options.has("term")
                                ? options.text("term")
                                : levels.keys().get(0))
                .alpha(alpha);
        for (String factor : levels.keys()) {
            analysis = analysis.factor(factor, (int) levels.number(factor, 0));
        }
        analysis = options.has("means")
                ? analysis.means(options.numbers("means"), options.number("sd", 0))
                : analysis.effectSize(options.number("effectSize", 0));
        return options.has("power")
                ? analysis.sizeFor(options.number("power", 0))
                : analysis.powerAt((long) options.number("cellSize", 0));
    }
}
