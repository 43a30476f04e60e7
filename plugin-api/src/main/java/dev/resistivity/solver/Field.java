package dev.resistivity.solver;

import java.io.Serializable;

/** A scalar over the domain or over a face: a constant, one value per cell, or a function of position. */
public sealed interface Field extends Serializable {
    Field ZERO = new Constant(0);

    /** The same value everywhere. */
    record Constant(double value) implements Field {}

    /**
     * One value per cell of the grid, or on a face one per cell of that face, the lower axis running fastest. The
     * array is not copied, and must not change during a solve.
     */
    record Cells(double[] values) implements Field {}

    /** A function of position. It is called from several threads, and need not be able to travel to another JVM. */
    @FunctionalInterface
    non-sealed interface Function extends Field {
        double at(double x, double y, double z);

        /** Fills {@code values} along a row. Solvers call this one, so override it where a row can share work. */
        default void row(double[] x, double y, double z, double[] values) {
            for (int i = 0; i < x.length; i++) {
                values[i] = at(x[i], y, z);
            }
        }
    }
}
