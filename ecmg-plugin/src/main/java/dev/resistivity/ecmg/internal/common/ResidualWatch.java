package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Outcome;
import org.jspecify.annotations.Nullable;

/** Tells from one solve's residuals, round by round, when it ends and how. */
public final class ResidualWatch {
    /** A residual that has grown so many times over will not come back. */
    private static final double DIVERGENCE = 1e8;

    private final int patience;
    private final double fall;
    private final int mostSteps;
    private double least = Double.POSITIVE_INFINITY;
    private int lastProgress;

    /** Within {@code patience} rounds, ‖r‖ must come below {@code fall} times its value at the last such progress. */
    public ResidualWatch(int patience, double fall, int mostSteps) {
        this.patience = patience;
        this.fall = fall;
        this.mostSteps = mostSteps;
    }

    /** How the solve has ended after so many rounds and steps, or null if it goes on. */
    public @Nullable Outcome judge(int round, int steps, double residual, boolean isMet) {
        // A point source's residual may rise in the first round while its error falls.
        if (residual < fall * least || round == 1) {
            least = residual;
            lastProgress = round;
        }
        if (!Double.isFinite(residual) || (least > 0 && residual > DIVERGENCE * least)) {
            return new Outcome(Outcome.Status.DIVERGED, steps, Double.POSITIVE_INFINITY);
        } else if (isMet || steps >= mostSteps) {
            return new Outcome(isMet ? Outcome.Status.CONVERGED : Outcome.Status.OUT_OF_ITERATIONS, steps, residual);
        }
        return round - lastProgress >= patience ? new Outcome(Outcome.Status.STALLED, steps, residual) : null;
    }
}
