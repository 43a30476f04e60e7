package dev.resistivity.ecmg.internal.single.rows;

/** A vector that is worked out a row at a time and need not be stored. Threads may share it. */
@FunctionalInterface
public interface Rows {
    /** A writer with scratch space of its own, for one thread. */
    Writer open();

    /** Writes whole padded rows. */
    @FunctionalInterface
    interface Writer {
        void write(int j, int k, double[] out, int at);
    }
}
