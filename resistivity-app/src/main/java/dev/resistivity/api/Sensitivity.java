package dev.resistivity.api;

import dev.resistivity.internal.forward.Jacobian;

/**
 * The derivative J of a prediction by ln resistivity, with a row per reading and a column per parameter. By ln
 * conductivity it is −J. A reading that is not simulated has a row of zeros. It reads the simulation's fields, so after
 * the next prediction its methods throw {@link IllegalStateException}.
 */
public final class Sensitivity {
    /** What is differentiated. */
    public enum Of {
        /** R, in ohm. */
        RESISTANCE,
        /** ln |R|, which is also ln of the apparent resistivity up to a constant. Each row sums to 1. */
        LOG_RESISTANCE
    }

    private final Jacobian jacobian;
    private final Runnable requireCurrent;

    Sensitivity(Jacobian jacobian, Runnable requireCurrent) {

        this.jacobian = jacobian;
        this.requireCurrent = requireCurrent;
    }

    /** J v, for one value per parameter, without forming J. */
    public double[] times(double[] v) {
        requireCurrent.run();
        Require.within("v", v, jacobian.parameters(), -1e150, 1e150);
        return jacobian.times(v);
    }

    /** Jᵀ w, for one value per reading, without forming J. */
    public double[] transposeTimes(double[] w) {
        requireCurrent.run();
        Require.within("w", w, jacobian.readings(), -1e150, 1e150);
        return jacobian.transposeTimes(w);
    }

    /** The memory that {@link #columns} takes. */
    public long bytes() {
        return Jacobian.bytes(jacobian.readings(), jacobian.parameters());
    }

    /**
     * All of J, as {@code [parameter][reading]}, computed anew at each call.
     *
     * @throws IllegalArgumentException if the heap cannot hold it
     */
    public float[][] columns() {
        requireCurrent.run();
        return jacobian.columns();
    }
}
