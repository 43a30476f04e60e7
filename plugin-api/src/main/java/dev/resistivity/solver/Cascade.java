package dev.resistivity.solver;

/** One climb up nested grids, a grid at a time, so that the caller can stop when it has enough. For one thread. */
public interface Cascade extends AutoCloseable {
    /**
     * Solves the next grid, which must {@linkplain Grid#refines refine} the one before, or follow it by a {@linkplain
     * ForwardSolver#takesSmallSteps small step}, and have as many loads. It may follow a grid that did not converge.
     *
     * @throws IllegalArgumentException if it does not, or if the problem has no solution
     * @throws java.util.concurrent.CancellationException if the monitor asks for it
     */
    Solution solve(Problem problem);

    /** The least memory, in bytes, with which this grid could be solved next, counting what is held already. */
    long memoryFor(Grid grid);

    /**
     * Goes back to the coarsest grid, for a new coefficient on the same grids and with the same loads. Buffers are
     * reused, and the last solutions may serve as first guesses.
     */
    void rewind();

    /** Lets go of threads and memory. */
    @Override
    void close();
}
