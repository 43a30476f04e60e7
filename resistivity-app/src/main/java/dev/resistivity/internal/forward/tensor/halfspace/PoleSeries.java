package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;

/** The pole potentials of a uniform earth, on one level after another. */
interface PoleSeries extends AutoCloseable {
    /** Per pair: the potential in V for 1 A, and what iteration may have left out of it. */
    record Poles(double[] values, double[] errors, Outcome outcome) {
        static Poles exact(double[] values) {
            return new Poles(values, new double[values.length], new Outcome(Outcome.Status.CONVERGED, 0, 0));
        }
    }

    Poles next(Level level);

    /** Bytes needed for the next grid. */
    default long memoryFor(Grid grid) {
        return 0;
    }

    @Override
    default void close() {}
}
