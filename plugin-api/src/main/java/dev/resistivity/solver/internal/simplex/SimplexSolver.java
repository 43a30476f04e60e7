package dev.resistivity.solver.internal.simplex;

import dev.resistivity.solver.Settings;

/**
 * A method for a {@link SimplexProblem}, with continuous elements of orders 2 and 3. It holds no state of a solve, so
 * threads may share it.
 */
public interface SimplexSolver {
    /** One line for the list of solvers. */
    String description();

    /**
     * Does the work that depends on the mesh alone. It takes little memory beside what {@link SimplexSystem#memory}
     * then announces.
     *
     * @throws IllegalArgumentException for an unknown option, or a cell without volume
     * @throws java.util.concurrent.CancellationException if the monitor asks for it
     */
    SimplexSystem prepare(SimplexProblem problem, Settings settings);

    /** A hint that a solve in so many dimensions is coming. Called on a spare thread while the host meshes. */
    default void warmUp(int dimension) {}
}
