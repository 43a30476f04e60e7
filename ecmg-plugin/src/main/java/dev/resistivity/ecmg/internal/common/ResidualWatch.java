package dev.resistivity.ecmg.internal.common;

/** Tells from one solve's residuals whether it has stalled or diverged. */
public final class ResidualWatch {
    /** A residual that has grown so many times over will not come back. */
    private static final double DIVERGENCE = 1e8;

    private final int patience;
    private final double fall;
    private double least = Double.POSITIVE_INFINITY;
    private int lastProgress;

    /** Within {@code patience} cycles, ‖r‖ must come below {@code fall} times its value at the last such progress. */
    public ResidualWatch(int patience, double fall) {
        this.patience = patience;
        this.fall = fall;
    }

    public void record(int cycle, double residual) {
        // A point source's residual may rise in the first cycle while its error falls.
        if (residual < fall * least || cycle == 1) {
            least = residual;
            lastProgress = cycle;
        }
    }

    public boolean hasDiverged(double residual) {
        return !Double.isFinite(residual) || (least > 0 && residual > DIVERGENCE * least);
    }

    public boolean hasStalled(int cycle) {
        return cycle - lastProgress >= patience;
    }
}
