package dev.resistivity.solver;

import java.util.Map;
import java.util.Set;

/** A method for −∇·(β∇u) = f on nested grids. It holds no state of a solve, so threads may share it. */
public interface ForwardSolver {
    /** What a solver can do beyond nodal loads with a scalar β on an unshifted grid. */
    enum Capability {
        TENSOR_COEFFICIENT,
        SHIFTED_GRID,
        /** Coefficients, loads and boundary data given as {@link Field.Function}. */
        FUNCTIONS,
        /** {@link Request#fields}. */
        FIELDS,
        /** {@link Request.Extra#GUESS} and {@link Request.Extra#EXTRAPOLATED}. */
        EXTRAPOLATION,
        /** {@link Request.Extra#PRODUCTS}. */
        PRODUCTS
    }

    /** One line for the list of solvers. */
    String description();

    Set<Capability> capabilities();

    /** The options that the solver takes, each with a line of help. */
    default Map<String, String> options() {
        return Map.of();
    }

    /**
     * Starts a climb up nested grids.
     *
     * @throws IllegalArgumentException for an unknown option, or a request beyond the solver's capabilities
     */
    Cascade prepare(Request request, Settings settings);

    /**
     * Whether a grid may also follow the one before by less than a halving: with three cells for every two, or four for
     * every three, along each axis. The ends of those runs stay where they were.
     */
    default boolean takesSmallSteps() {
        return false;
    }

    /** A hint that a solve is coming. Called on a spare thread while the host still reads its input. */
    default void warmUp() {}
}
