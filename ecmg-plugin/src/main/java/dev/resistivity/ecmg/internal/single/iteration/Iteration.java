package dev.resistivity.ecmg.internal.single.iteration;

import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.solver.Outcome;
import java.util.function.DoubleConsumer;

/** A way to bring A u closer to f. Its work vectors serve one load after another. */
public interface Iteration {
    /**
     * When to stop.
     *
     * @param scale what residuals are relative to
     * @param residual the relative residual wanted
     * @param steps the most steps allowed
     * @param listener hears the relative residual at the start and after each step
     */
    record Goal(double scale, double residual, int steps, DoubleConsumer listener) {
        /** A residual's norm relative to the scale, of which the listener is told. */
        double heard(double norm) {
            listener.accept(norm / scale);
            return norm / scale;
        }
    }

    /** Changes the unknowns of u. The residual reported is that of the final u, computed afresh. */
    Outcome improve(Rows f, double[] u, Goal goal);
}
