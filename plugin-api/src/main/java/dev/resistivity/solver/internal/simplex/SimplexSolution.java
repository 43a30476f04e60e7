package dev.resistivity.solver.internal.simplex;

import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Products;

/**
 * What one solve of a {@link SimplexSystem} gave. No result depends on the number of threads, and the caller may keep
 * every array. The solution and its products are valid until the system solves again or is closed. After that, or if
 * the solve did not converge, asking for more than the outcome throws {@link IllegalStateException}.
 *
 * <p>Below, a(u, v) = ∫ ∇u·β∇v + k²γuv over one cell, and weights are indexed by wavenumber and then by pair.
 */
public interface SimplexSolution {
    /** {@link Outcome.Status#DIVERGED} if a matrix was not positive definite in floating point. */
    Outcome outcome();

    /** For each wavenumber and then each pair, the source's solution at the receiver, with elements of order 2 or 3. */
    double[][] values(int order);

    /**
     * For each cell, how much of the gap between the two orders arises there: an estimate of Σ measurementWeight ·
     * |Σ weight · a(e_source, e_receiver)|, with e what order 3 adds to order 2. The inner sum runs over the wavenumbers
     * and a measurement's signed pairs. It is meant for ranking cells, not as an error bound.
     *
     * @param measurementWeights one per measurement of the pairs, not negative
     */
    double[] indicators(double[][] weights, double[] measurementWeights);

    /**
     * The products Σ weight · a(u_source, u_receiver) over the wavenumbers, at order 3. Each is minus the derivative of
     * a pair's weighted sum of values by the logarithm of a factor on that cell's β and γ.
     */
    Products products(double[][] weights);

    /**
     * One source's solution at order 3. For each wavenumber, 1 + dimension numbers per point, side by side: u and then
     * its gradient.
     */
    double[][] sample(int source, CellPoints points);
}
