package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Grid;

/**
 * Turns the 27-node first guess of Pan, He and Hu into their 20-node one: gives the face and body centres of each block
 * of 2×2×2 cells the values of the serendipity element on its corners and edge midpoints. That element is triquadratic
 * too, so 27-node interpolation then reproduces it.
 *
 * <p>The element is the trilinear interpolant of the corners plus, for each axis, the edges' bulges along that axis,
 * interpolated bilinearly across it. Only centres are written, and none is read.
 */
public abstract class Serendipity {
    private final int row;
    private final int plane;

    /** At odd nodes, the weight of the next node in linear interpolation; 0 at even ones. */
    private final double[][] next = new double[3][];

    /** In the numbering of nodes, rows and planes lie so far apart. */
    protected Serendipity(Grid grid, int row, int plane) {
        this.row = row;
        this.plane = plane;
        for (int axis = 0; axis < 3; axis++) {
            next[axis] = new double[grid.nodes(axis)];
            for (int i = 1; i < grid.cells(axis); i += 2) {
                next[axis][i] = grid.width(axis, i - 1) / (grid.width(axis, i - 1) + grid.width(axis, i));
            }
        }
    }

    protected abstract double get(int node);

    protected abstract void set(int node, double value);

    /** Fills the centres of the row (j, k), whose first node is {@code at}. */
    public final void fill(int j, int k, int at) {
        int alongY = j % 2 * row;
        int alongZ = k % 2 * plane;
        if (alongY + alongZ == 0) {
            return;
        }
        double s = next[1][j];
        double t = next[2][k];
        double cornersBefore = 0;
        for (int i = 0; i < next[0].length; i += 2) {
            int node = at + i;
            double corners = bilinear(node, alongY, s, alongZ, t);
            if (alongY > 0 && alongZ > 0) {
                set(node, linear(node, alongY, s) + linear(node, alongZ, t) - corners);
            }
            if (i > 0) {
                double r = next[0][i - 1];
                double bulge = bilinear(node - 1, alongY, s, alongZ, t) - ((1 - r) * cornersBefore + r * corners);
                set(node - 1, linear(node - 1, 1, r) + bulge);
            }
            cornersBefore = corners;
        }
    }

    private double linear(int node, int step, double weight) {
        return (1 - weight) * get(node - step) + weight * get(node + step);
    }

    private double bilinear(int node, int alongY, double s, int alongZ, double t) {
        return (1 - t) * linear(node - alongZ, alongY, s) + t * linear(node + alongZ, alongY, s);
    }
}
