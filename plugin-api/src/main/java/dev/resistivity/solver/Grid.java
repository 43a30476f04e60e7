package dev.resistivity.solver;

import java.io.Serializable;
import java.util.Arrays;

/** A tensor grid whose columns of nodes may each be shifted along z. Immutable. */
public final class Grid implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[][] axes;
    private final double[] shift;

    private Grid(double[][] axes, double[] shift) {
        this.axes = axes;
        this.shift = shift;
    }

    /** A grid with these node coordinates, which must be finite and increasing, at least two per axis. */
    public static Grid of(double[] x, double[] y, double[] z) {
        double[][] axes = {x.clone(), y.clone(), z.clone()};
        for (int axis = 0; axis < 3; axis++) {
            double[] nodes = axes[axis];
            boolean valid = nodes.length >= 2;
            for (int i = 1; i < nodes.length; i++) {
                valid &= nodes[i] > nodes[i - 1] && Double.isFinite(nodes[i] - nodes[i - 1]);
            }
            if (!valid) {
                throw new IllegalArgumentException(
                        "xyz".charAt(axis) + " needs two or more finite, increasing node coordinates");
            }
        }
        if ((double) x.length * y.length * z.length > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("a grid holds fewer than 2^31 nodes");
        }
        return new Grid(axes, new double[0]);
    }

    /** The unit cube in even cells. */
    public static Grid unitCube(int cellsX, int cellsY, int cellsZ) {
        return of(even(cellsX), even(cellsY), even(cellsZ));
    }

    private static double[] even(int cells) {
        double[] nodes = new double[Math.max(cells, 0) + 1];
        Arrays.setAll(nodes, i -> (double) i / cells);
        return nodes;
    }

    /** This grid with the column of nodes (i, j) raised by {@code shift[i + nodes(0) * j]}. */
    public Grid shifted(double[] shift) {
        if (shift.length != nodes(0) * nodes(1) || !Arrays.stream(shift).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the shift needs one finite value per column of nodes");
        }
        return new Grid(axes, shift.clone());
    }

    /** The grid that splits every cell in the middle of each axis. Shifts are interpolated. */
    public Grid halved() {
        double[][] fine = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double[] coarse = axes[axis];
            fine[axis] = new double[2 * coarse.length - 1];
            Arrays.setAll(fine[axis], i -> (coarse[i / 2] + coarse[(i + 1) / 2]) / 2);
        }
        Grid grid = of(fine[0], fine[1], fine[2]);
        if (!isShifted()) {
            return grid;
        }
        int nx = grid.nodes(0);
        double[] raised = new double[nx * grid.nodes(1)];
        Arrays.setAll(raised, n -> {
            int i = n % nx;
            int j = n / nx;
            return (shift(i / 2, j / 2)
                            + shift((i + 1) / 2, j / 2)
                            + shift(i / 2, (j + 1) / 2)
                            + shift((i + 1) / 2, (j + 1) / 2))
                    / 4;
        });
        return grid.shifted(raised);
    }

    /** Whether this grid splits each cell of the coarser one in two along each axis, not necessarily evenly. */
    public boolean refines(Grid coarser) {
        for (int axis = 0; axis < 3; axis++) {
            if (cells(axis) != 2 * coarser.cells(axis)) {
                return false;
            }
            for (int i = 0; i < coarser.nodes(axis); i++) {
                double gap = Math.abs(axes[axis][2 * i] - coarser.axes[axis][i]);
                if (gap > 1e-9 * coarser.width(axis, Math.max(i - 1, 0))) {
                    return false;
                }
            }
        }
        return true;
    }

    public int nodes(int axis) {
        return axes[axis].length;
    }

    public int cells(int axis) {
        return axes[axis].length - 1;
    }

    public int nodeCount() {
        return nodes(0) * nodes(1) * nodes(2);
    }

    public int cellCount() {
        return cells(0) * cells(1) * cells(2);
    }

    /** The index of a node in arrays over nodes. */
    public int node(int i, int j, int k) {
        return i + nodes(0) * (j + nodes(1) * k);
    }

    /** The index of a cell in arrays over cells. */
    public int cell(int i, int j, int k) {
        return i + cells(0) * (j + cells(1) * k);
    }

    /** A node's coordinate, before any shift. */
    public double coordinate(int axis, int node) {
        return axes[axis][node];
    }

    /** A copy of the node coordinates along an axis, before any shift. */
    public double[] coordinates(int axis) {
        return axes[axis].clone();
    }

    public double width(int axis, int cell) {
        return axes[axis][cell + 1] - axes[axis][cell];
    }

    public boolean isShifted() {
        return shift.length > 0;
    }

    /** How far the column of nodes (i, j) is raised. */
    public double shift(int i, int j) {
        return isShifted() ? shift[i + nodes(0) * j] : 0;
    }

    /** The mean gradient of the shift along axis 0 or 1 over the column of cells (i, j). */
    public double slope(int axis, int i, int j) {
        double rising = shift(i + 1, j + 1) - shift(i, j);
        double across = shift(i + 1, j) - shift(i, j + 1);
        return axis == 0 ? (rising + across) / (2 * width(0, i)) : (rising - across) / (2 * width(1, j));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Grid grid && Arrays.deepEquals(axes, grid.axes) && Arrays.equals(shift, grid.shift);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.deepHashCode(axes) + Arrays.hashCode(shift);
    }

    /** The cell counts, as in {@code 40x16x20}. */
    @Override
    public String toString() {
        return cells(0) + "x" + cells(1) + "x" + cells(2);
    }
}
