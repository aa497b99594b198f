package dev.partita.io.read.spss;

import dev.partita.io.read.table.ColumnBuffer;
import dev.partita.io.read.table.LabelBuffer;
import dev.partita.io.read.table.MissingMarkers;
import dev.partita.io.read.table.NumberStyle;
import dev.partita.io.support.Words;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Moves one variable's value from a case to a buffer, applying its missing values and value labels. */
final class VariableReader {
    private static final LocalDateTime EPOCH = LocalDateTime.of(1582, 10, 14, 0, 0);

    private final Variable variable;
    private final SavDictionary dictionary;
    private final boolean hasOwnMarkers;
    private final double[] missingNumbers;
    private final Set<String> missingTexts = new HashSet<>();
    private final Map<Double, String> numberLabels = new TreeMap<>();
    private final Map<String, String> textLabels = new TreeMap<>();
    private final Map<String, Integer> textRanks = new HashMap<>();

    VariableReader(Variable variable, SavDictionary dictionary, SavInput input, MissingMarkers markers) {
        hasOwnMarkers = markers != MissingMarkers.DEFAULT;
        this.variable = variable;
        this.dictionary = dictionary;
        boolean numeric = variable.width == 0;
        missingNumbers =
                numeric ? variable.missing.stream().mapToDouble(input::number).toArray() : new double[0];
        variable.missing.forEach(value -> missingTexts.add(text(value, variable.width, dictionary)));
        for (List<byte[]> pairs : variable.labels) {
            for (int i = 0; i < pairs.size(); i += 2) {
                String label = text(pairs.get(i + 1), Integer.MAX_VALUE, dictionary);
                if (!label.isEmpty() && numeric) {
                    numberLabels.putIfAbsent(input.number(pairs.get(i)) + 0.0, label);
                } else if (!label.isEmpty()) {
                    textLabels.putIfAbsent(text(pairs.get(i), variable.width, dictionary), label);
                }
            }
        }
        keepApart(numberLabels, LabelBuffer::spelling);
        keepApart(textLabels, Function.identity());
        textLabels.keySet().forEach(code -> textRanks.put(code, textRanks.size()));
    }

    /** Two codes with one label, or a label that could be another code, must not become one level. */
    private static <K> void keepApart(Map<K, String> labels, Function<K, String> spelling) {
        Map<String, Long> uses =
                labels.values().stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        labels.replaceAll(
                (code, label) -> uses.getOrDefault(label, 0L) > 1 ? label + " (" + spelling.apply(code) + ")" : label);
    }

    static String text(byte[] bytes, int width, SavDictionary dictionary) {
        return NumberStyle.trim(new String(bytes, 0, Math.min(width, bytes.length), dictionary.encoding));
    }

    void read(ByteBuffer source, ColumnBuffer target, int row) {
        if (variable.width == 0) {
            readNumber(source.getDouble(8 * variable.slot) + 0.0, target, row);
            return;
        }
        byte[] bytes = new byte[variable.width];
        for (int from = 0; from < bytes.length; from += 255) {
            source.get(8 * variable.slot + from / 255 * 256, bytes, from, Math.min(255, bytes.length - from));
        }
        String value = text(bytes, bytes.length, dictionary);
        String label = textLabels.get(value);
        int garbled = (label == null ? value : label).indexOf('\uFFFD');
        // SPSS cuts a string at its width even in the middle of a character.
        if (garbled >= 0 && garbled < (label == null ? value : label).length() - 1) {
            throw target.refusal("has " + Words.quote(value) + ", which is not " + dictionary.encoding.name()
                    + ". Name the file's encoding with the option 'encoding'.");
        }
        if (missingTexts.contains(value)) {
            target.setMissing(row);
        } else if (label != null && target instanceof LabelBuffer labels) {
            labels.setLabel(row, label, textRanks.getOrDefault(value, 0));
        } else if (!hasOwnMarkers
                && !value.isEmpty()
                && target instanceof LabelBuffer labels
                && MissingMarkers.DEFAULT.matches(value)) {
            // The file says itself what is missing.
            labels.setLabel(row, value, Double.NaN);
        } else {
            target.setTypedText(row, value);
        }
    }

    private void readNumber(double value, ColumnBuffer target, int row) {
        if (isMissing(value)) {
            target.setMissing(row);
        } else if (target instanceof LabelBuffer labels && !numberLabels.isEmpty() && !labels.isMarker(value)) {
            String label = numberLabels.get(value);
            labels.setLabel(row, label != null ? label : unlabelled(value), value);
        } else if (variable.isDate && Math.abs(value) < 1e12) {
            target.setText(
                    row,
                    ColumnBuffer.dateLabel(EPOCH.plusSeconds((long) Math.floor(value))
                            .plusNanos(100_000 * Math.round((value - Math.floor(value)) * 1e4))));
        } else if (variable.isTime && Math.abs(value) < 1e12 && !target.isMarker(value)) {
            target.setTime(row, value, ColumnBuffer.clock(value));
        } else {
            target.setNumber(row, value);
        }
    }

    private String unlabelled(double value) {
        String spelling = LabelBuffer.spelling(value);
        return numberLabels.containsValue(spelling) ? "(" + spelling + ")" : spelling;
    }

    private boolean isMissing(double value) {
        boolean missing = value == dictionary.systemMissing
                || Double.isNaN(value)
                || (variable.missingRange && value >= missingNumbers[0] && value <= missingNumbers[1]);
        for (double code : missingNumbers) {
            missing |= code == value;
        }
        return missing;
    }
}
