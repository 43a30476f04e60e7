package dev.resistivity.solver;

/**
 * What one grid gave. The caller may keep the arrays of values and errors. Whole fields are views of the solver's
 * memory, valid until the cascade's next call; products are valid until it is rewound or closed. Asking for what the
 * request left out throws {@link IllegalStateException}.
 */
public interface Solution {
    Outcome outcome();

    /** f_receiver·u_source for each of the request's pairs. */
    double[] values();

    /** For each pair, a signed estimate of what further iteration would still add. */
    double[] errors();

    /** The solution u of one of the loads in {@link Request#fields}. */
    default NodeValues field(int load) {
        throw new IllegalStateException("whole fields were not requested");
    }

    /** The first guess that the iteration started from. */
    default NodeValues guess(int load) {
        throw new IllegalStateException("first guesses were not requested");
    }

    /** The solution with the h² error removed by help of the grid before; on the first grid, the solution itself. */
    default NodeValues extrapolated(int load) {
        throw new IllegalStateException("extrapolated solutions were not requested");
    }

    default Products products() {
        throw new IllegalStateException("products were not requested");
    }
}
