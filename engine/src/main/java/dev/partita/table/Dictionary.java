package dev.partita.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;

/** Gives each distinct label a code, in order of arrival. */
public final class Dictionary implements Serializable {
    private static final long serialVersionUID = 1L;

    private final HashMap<String, Integer> codes = new HashMap<>();
    private final ArrayList<String> labels = new ArrayList<>();
    private double[] sortKeys = new double[8];

    public int code(String label, double sortKey) {
        Integer known = codes.get(label);
        if (known != null) {
            return known;
        }
        int code = labels.size();
        if (code == sortKeys.length) {
            sortKeys = Arrays.copyOf(sortKeys, 2 * code);
        }
        codes.put(label, code);
        labels.add(label);
        sortKeys[code] = sortKey;
        return code;
    }

    public int size() {
        return labels.size();
    }

    /** A column of these codes over the labels known so far. */
    public LabelColumn column(int[] rowCodes) {
        return new LabelColumn(rowCodes, labels, sortKeys);
    }
}
