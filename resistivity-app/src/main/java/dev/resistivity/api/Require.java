package dev.resistivity.api;

import dev.resistivity.internal.domain.InputException;

/** Checks of the caller's arguments. */
final class Require {
    private Require() {}

    static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(otherwise);
        }
    }

    static void within(String name, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new InputException(name + " is " + value + "; give a number from " + low + " to " + high);
        }
    }

    static void within(String name, double[] values, int count, double low, double high) {
        that(values.length == count, name + " has " + values.length + " values; give " + count);
        for (int i = 0; i < count; i++) {
            if (!(values[i] >= low && values[i] <= high)) {
                within(name + "[" + i + "]", values[i], low, high);
            }
        }
    }
}
