package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * β per cell, whichever way it was given as numbers.
 *
 * @param stride between cells in {@code values}: 0 for a constant, 1 for scalars and 6 for tensors
 */
public record CellBeta(Grid grid, double[] values, int stride) {
    private static final double LEAST_JUMP = 4;

    public static CellBeta of(Grid grid, Coefficient beta) {
        if (beta instanceof Coefficient.Tensor tensor) {
            return new CellBeta(grid, tensor.cells(), 6);
        }
        Field field = ((Coefficient.Scalar) beta).field();
        return field instanceof Field.Cells cells
                ? new CellBeta(grid, cells.values(), 1)
                : new CellBeta(grid, new double[] {((Field.Constant) field).value()}, 0);
    }

    public void select(CellMatrix matrix, int i, int j, int k) {
        int at = stride * grid.cell(i, j, k);
        if (stride == 6) {
            matrix.set(i, j, k, values, at);
        } else {
            matrix.set(i, j, k, values[at]);
        }
    }

    /** The diagonal entry for an axis. */
    public double along(int axis, int cell) {
        return values[stride * cell + (stride == 6 ? axis : 0)];
    }

    /** Per axis, the coordinates of the planes across which β jumps much somewhere, strongest first. */
    public double[][] jumps() {
        double[][] ratios = {new double[grid.cells(0)], new double[grid.cells(1)], new double[grid.cells(2)]};
        for (int k = 0; k < grid.cells(2); k++) {
            for (int j = 0; j < grid.cells(1); j++) {
                int row = grid.cell(0, j, k);
                for (int i = 1; i < grid.cells(0); i++) {
                    ratios[0][i] = largestRatio(0, row + i, row + i - 1, 1, ratios[0][i]);
                }
                ratios[1][j] = largestRatio(1, row, grid.cell(0, Math.max(j - 1, 0), k), grid.cells(0), ratios[1][j]);
                ratios[2][k] = largestRatio(2, row, grid.cell(0, j, Math.max(k - 1, 0)), grid.cells(0), ratios[2][k]);
            }
        }
        double[][] jumps = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double[] ratio = ratios[axis];
            double[] nodes = grid.coordinates(axis);
            jumps[axis] = IntStream.range(1, ratio.length)
                    .filter(i -> ratio[i] > LEAST_JUMP)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -ratio[i]))
                    .mapToDouble(i -> nodes[i])
                    .toArray();
        }
        return jumps;
    }

    private double largestRatio(int axis, int cell, int other, int count, double largest) {
        for (int i = 0; i < count; i++) {
            double a = along(axis, cell + i);
            double b = along(axis, other + i);
            if (a != b) {
                largest = Math.max(largest, Math.max(a / b, b / a));
            }
        }
        return largest;
    }

    /** The largest βzz over the smallest. */
    public double contrast() {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int cell = 0; cell < (stride == 0 ? 1 : grid.cellCount()); cell++) {
            least = Math.min(least, along(2, cell));
            most = Math.max(most, along(2, cell));
        }
        return most / least;
    }
}
