package dev.partita.hypothesis;

import java.util.Arrays;

/** The entries of a long vector that are not zero. */
final class SparseVector {
    final int[] places;
    final double[] values;

    private SparseVector(int[] places, double[] values, int count) {
        this.places = Arrays.copyOf(places, count);
        this.values = Arrays.copyOf(values, count);
    }

    static SparseVector of(double[] dense) {
        int[] places = new int[dense.length];
        double[] values = new double[dense.length];
        int count = 0;
        for (int place = 0; place < dense.length; place++) {
            if (dense[place] != 0) {
                places[count] = place;
                values[count++] = dense[place];
            }
        }
        return new SparseVector(places, values, count);
    }

    /** Each entry at a new place, or left out where that is negative. */
    SparseVector moved(int[] newPlaces) {
        int count = 0;
        for (int place : places) {
            count += newPlaces[place] < 0 ? 0 : 1;
        }
        int[] kept = new int[count];
        double[] keptValues = new double[count];
        for (int entry = 0, next = 0; next < count; entry++) {
            if (newPlaces[places[entry]] >= 0) {
                kept[next] = newPlaces[places[entry]];
                keptValues[next++] = values[entry];
            }
        }
        return new SparseVector(kept, keptValues, count);
    }

    double dot(double[] dense) {
        double sum = 0;
        for (int entry = 0; entry < places.length; entry++) {
            sum += values[entry] * dense[places[entry]];
        }
        return sum;
    }

    /** Returns the target. */
    double[] addTo(double[] target, double multiple) {
        for (int entry = 0; entry < places.length; entry++) {
            target[places[entry]] += multiple * values[entry];
        }
        return target;
    }
}
