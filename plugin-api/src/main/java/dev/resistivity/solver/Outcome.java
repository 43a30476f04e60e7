package dev.resistivity.solver;

import java.io.Serializable;

/**
 * How the solves on one grid ended.
 *
 * @param status the worst among the loads
 * @param iterations the most that a load took; 0 for a direct solve
 * @param residual the largest ‖Au − f‖₂ / ‖f‖₂ left
 */
public record Outcome(Status status, int iterations, double residual) implements Serializable {
    /** From best to worst. */
    public enum Status {
        CONVERGED,
        /** The steps allowed, or those of a fixed schedule, ran out before the stop was met. */
        OUT_OF_ITERATIONS,
        STALLED,
        DIVERGED
    }

    /** The worse of the two in each respect. */
    public Outcome and(Outcome other) {
        return new Outcome(
                status.compareTo(other.status) >= 0 ? status : other.status,
                Math.max(iterations, other.iterations),
                Math.max(residual, other.residual));
    }
}
