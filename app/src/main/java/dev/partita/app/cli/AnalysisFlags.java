package dev.partita.app.cli;

import dev.partita.io.analysis.Kind;
import dev.partita.io.analysis.Kinds;
import dev.partita.io.json.Field;
import dev.partita.io.json.Shape;
import dev.partita.io.read.table.NumberStyle;
import dev.partita.io.support.Words;
import dev.partita.option.ContrastFamily;
import dev.partita.problem.ErrorCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The analyses of {@code partita anova}. Each has a flag that asks for it, whose argument is what it is of; its other
 * options are flags too, shared by every analysis that has them.
 */
final class AnalysisFlags {
    private static final Set<String> SUBJECTS = Set.of("against", "factors", "factor", "row", "within");
    private static final String NO_ANOVA = "--no-anova";

    private final Arguments arguments;
    private final List<Object> analyses = new ArrayList<>();
    private final Set<String> used = new HashSet<>();

    private AnalysisFlags(Arguments arguments) {
        this.arguments = arguments;
    }

    private static String trigger(Kind<?> kind) {
        return kind == Kinds.REPEATED_MEASURES ? "--within" : Flags.name(kind.key());
    }

    private static boolean isModifier(Field field) {
        return !SUBJECTS.contains(field.key()) && !field.key().equals("contrasts");
    }

    private static @Nullable Field subject(Kind<?> kind) {
        List<Field> options = kind.options();
        return options.isEmpty() || isModifier(options.get(0)) ? null : options.get(0);
    }

    static void declare(Usage usage) {
        Set<String> declared = new HashSet<>();
        for (Kind<?> kind : Kinds.OF_DATA) {
            Field subject = subject(kind);
            if (kind == Kinds.ANOVA) {
                usage.flag(Shape.Scalar.BOOLEAN, "Leave out the ANOVA table.", NO_ANOVA);
            } else if (kind == Kinds.CONTRAST) {
                usage.flag(
                        Shape.Scalar.TEXT,
                        "A contrast: \"FACTOR: A - (B + C)/2\", \"FACTOR: 1,-1,0\", or \"FACTOR: polynomial\""
                                + " (helmert, simple, deviation, repeated). Repeat it for a joint test.",
                        trigger(kind));
            } else {
                usage.flag(subject == null ? Shape.Scalar.BOOLEAN : subject.shape(), kind.help(), trigger(kind));
            }
            for (Field field : kind.options()) {
                if (isModifier(field) && declared.add(field.key())) {
                    usage.flags(List.of(field));
                }
            }
        }
    }

    static List<Object> analyses(Arguments arguments) {
        AnalysisFlags flags = new AnalysisFlags(arguments);
        List<Kind<?>> asked = new ArrayList<>();
        if (!arguments.has(NO_ANOVA) && !arguments.has(trigger(Kinds.REPEATED_MEASURES))) {
            asked.add(Kinds.ANOVA);
        }
        for (Kind<?> kind : Kinds.ALL) {
            if (arguments.has(trigger(kind))) {
                asked.add(kind == Kinds.REPEATED_MEASURES ? 0 : asked.size(), kind);
            }
        }
        for (Kind<?> kind : asked) {
            flags.add(kind);
        }
        flags.refuseUnused();
        return flags.analyses;
    }

    private void add(Kind<?> kind) {
        Field subject = subject(kind);
        List<String> texts = arguments.texts(trigger(kind));
        if (kind == Kinds.CONTRAST) {
            addContrasts(texts);
        } else if (subject == null) {
            start(kind);
        } else if (kind == Kinds.REPEATED_MEASURES) {
            start(kind).put(subject.key(), Flags.value(subject.shape(), texts, trigger(kind)));
        } else {
            for (String text : texts) {
                start(kind)
                        .put(
                                subject.key(),
                                text.isEmpty()
                                        ? List.of()
                                        : Flags.value(subject.shape(), List.of(text), trigger(kind)));
            }
        }
    }

    private Map<String, Object> start(Kind<?> kind) {
        Map<String, Object> analysis = Shape.object("kind", kind.key());
        for (Field field : kind.options()) {
            if (isModifier(field)) {
                Flags.copy(arguments, field, Flags.name(field.key()), analysis);
                used.add(field.key());
            }
        }
        analyses.add(analysis);
        return analysis;
    }

    /** Written contrasts of the same factors make one analysis, and so get a joint test. */
    private void addContrasts(List<String> texts) {
        Map<List<String>, Map<String, Object>> written = new HashMap<>();
        for (String text : texts) {
            int colon = text.contains(": ") ? text.indexOf(": ") : text.indexOf(':');
            if (colon < 1) {
                throw ErrorCode.BAD_REQUEST.refuse(
                        "--contrast takes a factor, a colon and a contrast, as in \"method: A - (B + C)/2\", not "
                                + Words.quote(text) + ".");
            }
            List<String> factors = Flags.split(List.of(text.substring(0, colon).replace(':', ',')));
            String contrast = text.substring(colon + 1).strip();
            boolean family = Shape.Choice.of(ContrastFamily.values()).admits(contrast);
            if (family || !written.containsKey(factors)) {
                Map<String, Object> analysis = start(Kinds.CONTRAST);
                analysis.put("factors", factors);
                analysis.put(
                        "contrasts",
                        family ? contrast : written.computeIfAbsent(factors, key -> new LinkedHashMap<>()));
            }
            if (!family) {
                boolean weights = contrast.contains(",")
                        && Flags.split(List.of(contrast)).stream()
                                .allMatch(item -> NumberStyle.PLAIN.parse(item) != null);
                Objects.requireNonNull(written.get(factors))
                        .put(
                                contrast,
                                weights
                                        ? Flags.value(
                                                new Shape.ListOf(Shape.Scalar.NUMBER), List.of(contrast), "--contrast")
                                        : contrast);
            }
        }
    }

    /** An option that nothing reads would otherwise be ignored in silence. */
    private void refuseUnused() {
        for (Kind<?> kind : Kinds.OF_DATA) {
            for (Field field : kind.options()) {
                if (isModifier(field) && !used.contains(field.key()) && arguments.has(Flags.name(field.key()))) {
                    throw ErrorCode.BAD_REQUEST.refuse(Flags.name(field.key()) + " belongs to "
                            + (kind == Kinds.ANOVA ? "the ANOVA table" : trigger(kind))
                            + ", which was not asked for. Add that, or remove it.");
                }
            }
        }
    }
}
