package dev.resistivity.spark.internal;

import java.io.Serializable;

/** What comes back from a {@link Task}. */
sealed interface Answer extends Serializable {
    /** {@code nextMemory} is what the share would need for the next grid, in bytes. */
    record Solved(Values values, long nextMemory) implements Answer {}

    /** The problem was refused, or the heap ran out. */
    record Failed(String message, boolean outOfMemory) implements Answer {}
}
