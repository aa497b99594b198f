package dev.partita.cells;

import dev.partita.support.Limits;
import java.io.Serializable;
import java.util.Arrays;

/** Numbers tuples of level codes in order of arrival: a hash table over flat arrays, with no object for a tuple. */
public final class KeyIndex implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int width;
    private int[] keys;
    /** One more than the number of the tuple in each bucket; 0 where free. */
    private int[] buckets;

    private int size;

    public KeyIndex(int width, int expected) {
        this.width = width;
        this.buckets = new int[Integer.highestOneBit(Math.max(4, expected) - 1) << 2];
        this.keys = new int[buckets.length / 2 * width];
    }

    public int size() {
        return size;
    }

    public int code(int number, int position) {
        return keys[number * width + position];
    }

    public int[] key(int number) {
        return Arrays.copyOfRange(keys, number * width, (number + 1) * width);
    }

    /** The number of a tuple, or -1. */
    public int find(int[] key) {
        return buckets[bucket(key, 0)] - 1;
    }

    /** The number of a tuple, which is added if new. */
    public int add(int[] key) {
        int bucket = bucket(key, 0);
        if (buckets[bucket] == 0) {
            if (2 * size == buckets.length) {
                grow();
                bucket = bucket(key, 0);
            }
            System.arraycopy(key, 0, keys, size * width, width);
            buckets[bucket] = ++size;
        }
        return buckets[bucket] - 1;
    }

    private void grow() {
        Limits.requireMemory(8.0 * keys.length + 8.0 * buckets.length, "The index of the cells");
        keys = Arrays.copyOf(keys, 2 * keys.length);
        buckets = new int[2 * buckets.length];
        for (int number = 0; number < size; number++) {
            buckets[bucket(keys, number * width)] = number + 1;
        }
    }

    private int bucket(int[] key, int start) {
        long hash = 0;
        for (int i = 0; i < width; i++) {
            hash = (hash + key[start + i] + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        int mask = buckets.length - 1;
        for (int bucket = (int) hash & mask; ; bucket = (bucket + 1) & mask) {
            int stored = (buckets[bucket] - 1) * width;
            int same = 0;
            while (buckets[bucket] != 0 && same < width && keys[stored + same] == key[start + same]) {
                same++;
            }
            if (buckets[bucket] == 0 || same == width) {
                return bucket;
            }
        }
    }
}
