package dev.resistivity.solver.internal;

/** Refuses what a caller may not give. */
public final class Arguments {
    private Arguments() {}

    public static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
