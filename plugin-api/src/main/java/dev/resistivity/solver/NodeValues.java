package dev.resistivity.solver;

/** A value at each node of a grid, read a row at a time so that large grids need no copy. Threads may share it. */
public interface NodeValues {
    Grid grid();

    /** Writes the values at the nodes (0, j, k), (1, j, k) and so on. */
    void row(int j, int k, double[] values);

    /** A copy of all values. */
    default double[] toArray() {
        Grid grid = grid();
        double[] all = new double[grid.nodeCount()];
        double[] row = new double[grid.nodes(0)];
        for (int k = 0; k < grid.nodes(2); k++) {
            for (int j = 0; j < grid.nodes(1); j++) {
                row(j, k, row);
                System.arraycopy(row, 0, all, grid.node(0, j, k), row.length);
            }
        }
        return all;
    }
}
