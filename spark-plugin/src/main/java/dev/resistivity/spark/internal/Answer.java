package dev.resistivity.spark.internal;

import java.io.Serializable;

/** What comes back from a {@link Task}. */
sealed interface Answer extends Serializable {
    /** {@code nextMemory} is what the share would need for the next grid, in bytes. */
    record Solved(Values values, long nextMemory) implements Answer {}

    /** The problem was refused, or the heap ran out. */
    record Failed(String message, boolean outOfMemory) implements Answer {
        static Failed of(Throwable failure) {
            return new Failed(String.valueOf(failure.getMessage()), failure instanceof OutOfMemoryError);
        }

        /** Throws it again, on the driver. */
        void raise() {
            if (outOfMemory) {
                throw new OutOfMemoryError("on an executor: " + message);
            }
            throw new IllegalArgumentException(message);
        }
    }
}
