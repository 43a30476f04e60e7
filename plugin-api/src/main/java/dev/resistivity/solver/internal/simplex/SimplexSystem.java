package dev.resistivity.solver.internal.simplex;

import java.util.Optional;

/** A prepared {@link SimplexProblem}, to be solved for one set of coefficients after another. For one thread. */
public interface SimplexSystem extends AutoCloseable {
    /** What may be asked of a solution. */
    enum Use {
        VALUES,
        INDICATORS,
        PRODUCTS,
        SAMPLES
    }

    /** The number of unknowns with elements of order 2 or 3. */
    int unknowns(int order);

    /**
     * The least memory, in bytes, for a solve and that use of it. If the settings allow less, the call that needs it
     * throws {@link IllegalStateException} before it allocates.
     */
    long memory(Use use);

    /**
     * Solves for new coefficients, which ends the life of the solution before. The arrays are not copied, and must not
     * change while the solution is in use.
     *
     * @param beta a positive definite tensor per cell, side by side: xx, yy, xy in two dimensions, and xx, yy, zz, xy,
     *     xz, yz in three
     * @param gamma per cell, not negative
     * @param leakances per point of the {@link Wires}, not negative. Each counts as a part of its cell's matrix
     * @throws IllegalArgumentException if the coefficients are not of that kind
     * @throws java.util.concurrent.CancellationException if the monitor asks for it; so may the solution's methods
     */
    SimplexSolution solve(double[] beta, double[] gamma, double[] leakances);

    /** The same without wires. */
    default SimplexSolution solve(double[] beta, double[] gamma) {
        return solve(beta, gamma, new double[0]);
    }

    /**
     * Only the {@linkplain SimplexSolution#values values} of order 2, for a fraction of the work; none if the matrix is
     * not positive definite. The solution before stays valid.
     */
    Optional<double[][]> quadraticValues(double[] beta, double[] gamma, double[] leakances);

    /** A hint that more than values will be asked of the next solution, so that work for it may be kept. */
    default void expect(Use use) {}

    /** Lets go of threads and memory. */
    @Override
    void close();
}
