package dev.resistivity.api;

import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.Measurements;

/** One model's readings, in the survey's order. A reading that uses an electrode twice is NaN. Immutable. */
public final class Prediction {
    private final double[] resistances;
    private final double[] errors;
    private final boolean[] nearNull;
    private final double worstError;
    private final boolean converged;

    Prediction(Measurements measurements, Estimate estimate) {
        resistances = measurements.perReading(estimate.resistances());
        errors = measurements.perReading(estimate.relativeErrors());
        nearNull = new boolean[resistances.length];
        for (int m = 0; m < estimate.nearNull().length; m++) {
            nearNull[measurements.row(m)] = estimate.nearNull()[m];
        }
        worstError = estimate.worst();
        converged = estimate.converged();
    }

    /** Voltage over current, in ohm and signed. */
    public double[] resistances() {
        return resistances.clone();
    }

    /** Estimates of |computed / true − 1| for this model, from grids, boundary and iteration together. */
    public double[] relativeErrors() {
        return errors.clone();
    }

    /** Whether geometry cancels each reading to below a thousandth of its largest pole potential. */
    public boolean[] nearNull() {
        return nearNull.clone();
    }

    /** The largest estimate among the readings that are not near-null, or NaN. If it is too large, prepare anew. */
    public double worstError() {
        return worstError;
    }

    /** Whether the solver met its tolerance. */
    public boolean converged() {
        return converged;
    }
}
