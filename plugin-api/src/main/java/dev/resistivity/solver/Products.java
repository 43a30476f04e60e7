package dev.resistivity.solver;

/**
 * The products u_sourceᵀ K u_receiver of retained fields, with K a cell's share of the matrix, absorbing faces
 * included. Each is minus the derivative of a pair's value by the logarithm of a factor on that cell's β.
 */
public interface Products {
    /** For each pair, the sum over cells of weight times product. */
    double[] sumOverCells(double[] cellWeights);

    /** For each cell, the sum over pairs of weight times product. */
    double[] sumOverPairs(double[] pairWeights);

    /**
     * Hands over each group of cells that is not empty, with each pair's product summed over the group.
     *
     * @param groups the group of each cell, counted from 0, or −1 to leave the cell out
     */
    void sumOverGroups(int[] groups, GroupSink sink);

    /** Takes the sums. Called from several threads, once per group; the array is reused afterwards. */
    @FunctionalInterface
    interface GroupSink {
        void accept(int group, double[] pairSums);
    }
}
