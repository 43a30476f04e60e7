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

    /** These rows, each changed once it is written. The change keeps no state. */
    default Rows then(Writer change) {
        return () -> {
            Writer writer = open();
            return (j, k, out, at) -> {
                writer.write(j, k, out, at);
                change.write(j, k, out, at);
            };
        };
    }

    /** Takes a row from a scratch array, and may add to the sums of its pass. */
    @FunctionalInterface
    interface Reader {
        void read(int j, int k, double[] row, double[] sums);
    }
}
