package dev.resistivity.internal.forward.simplex;

import java.util.Arrays;

/** A list of ints that grows. */
public final class Ints {
    private int[] values = new int[32];
    private int size;

    public int size() {
        return size;
    }

    public int get(int index) {
        return values[index];
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    int pop() {
        return values[--size];
    }

    public void clear() {
        size = 0;
    }
}
