package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * How an electrode spreads over the nodes: a product of weights along each axis. Between nodes they are those of cubic
 * interpolation, which matches the point's first three moments, and they never reach across an interface.
 *
 * @param first per axis, the first node with a weight
 */
public record InterpolationWeights(int[] first, double[][] weights) {
    /** {@code stretches} gives per axis the first and last node that may be used. */
    static InterpolationWeights of(Point electrode, Grid grid, IntFunction<int[]> stretches) {
        int[] first = new int[3];
        double[][] weights = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double x = electrode.along(axis);
            int cell = cellAt(grid, axis, x);
            double t = (x - grid.coordinate(axis, cell)) / grid.width(axis, cell);
            if (t < 1e-6 || t > 1 - 1e-6) {
                first[axis] = cell + (int) Math.round(t);
                weights[axis] = new double[] {1};
                continue;
            }
            int[] stretch = stretches.apply(axis);
            int count = Math.min(4, stretch[1] - stretch[0] + 1);
            first[axis] = Math.max(stretch[0], Math.min(cell - 1, stretch[1] + 1 - count));
            weights[axis] = lagrange(grid, axis, first[axis], count, x);
            if (Arrays.stream(weights[axis]).map(Math::abs).sum() > 2) {
                // Very uneven cells make a cubic swing.
                first[axis] = cell;
                weights[axis] = new double[] {1 - t, t};
            }
        }
        return new InterpolationWeights(first, weights);
    }

    /** The cell that holds a coordinate, or the nearest. */
    public static int cellAt(Grid grid, int axis, double x) {
        int low = 0;
        int high = grid.cells(axis);
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (grid.coordinate(axis, middle) <= x) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The width of that cell. */
    public static double widthAt(Grid grid, int axis, double x) {
        return grid.width(axis, cellAt(grid, axis, x));
    }

    private static double[] lagrange(Grid grid, int axis, int first, int count, double x) {
        double[] weights = new double[count];
        for (int a = 0; a < count; a++) {
            weights[a] = 1;
            for (int b = 0; b < count; b++) {
                double other = grid.coordinate(axis, first + b);
                weights[a] *= a == b ? 1 : (x - other) / (grid.coordinate(axis, first + a) - other);
            }
        }
        return weights;
    }

    public boolean isOnANode() {
        return weights[0].length * weights[1].length * weights[2].length == 1;
    }

    Load load(Grid grid) {
        int nx = weights[0].length;
        int ny = weights[1].length;
        int[] nodes = new int[nx * ny * weights[2].length];
        double[] values = new double[nodes.length];
        for (int n = 0; n < nodes.length; n++) {
            int i = n % nx;
            int j = n / nx % ny;
            int k = n / (nx * ny);
            nodes[n] = grid.node(first[0] + i, first[1] + j, first[2] + k);
            values[n] = weights[0][i] * weights[1][j] * weights[2][k];
        }
        return new Load.Nodal(nodes, values);
    }
}
