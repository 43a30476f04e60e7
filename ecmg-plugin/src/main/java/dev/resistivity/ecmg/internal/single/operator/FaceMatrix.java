package dev.resistivity.ecmg.internal.single.operator;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.common.FaceGrid;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;

/** ∮ α φᵢ φⱼ over a Robin face, with one α per cell of the face. */
final class FaceMatrix {
    private final FaceGrid surface;
    private final RowLayout layout;
    private final Axis axisA;
    private final Axis axisB;
    private final double[] alpha;
    private final int stride;

    /** The entries for the neighbour at the steps (da, db), under 4 + da + 3 db. */
    private final double[][] entries = new double[9][];

    FaceMatrix(FaceGrid surface, RowLayout layout, Axis[] axes, double[] alpha) {
        this.surface = surface;
        this.layout = layout;
        this.axisA = axes[surface.axisA()];
        this.axisB = axes[surface.axisB()];
        this.alpha = alpha;
        this.stride = RowLayout.padded(axisA.cells() + 1);
        for (int n = 0; n < 9; n++) {
            entries[n] = new double[stride * (axisB.cells() + 1)];
        }
        for (int b = 0; b < axisB.cells(); b++) {
            for (int pair = 0; pair < 16; pair++) {
                addLine(b, pair & 1, pair >> 1 & 1, pair >> 2 & 1, pair >> 3);
            }
        }
    }

    /** Couples the corner (fromA, fromB) of each cell in a line to its corner (toA, toB). */
    private void addLine(int b, int fromA, int fromB, int toA, int toB) {
        double[] target = entries[4 + toA - fromA + 3 * (toB - fromB)];
        double massB = axisB.mass(b, fromB != toB);
        for (int a = 0; a < axisA.cells(); a++) {
            target[a + fromA + stride * (b + fromB)] +=
                    alpha[a + axisA.cells() * b] * axisA.mass(a, fromA != toA) * massB;
        }
    }

    /** The same face of a coarser grid, with α averaged by area. */
    FaceMatrix coarsened(RowLayout coarse, Axis[] axes) {
        Axis coarseA = axes[surface.axisA()];
        Axis coarseB = axes[surface.axisB()];
        int[] parentsA = axisA.parents(coarseA);
        int[] parentsB = axisB.parents(coarseB);
        double[] mean = new double[coarseA.cells() * coarseB.cells()];
        for (int b = 0; b < parentsB.length; b++) {
            for (int a = 0; a < parentsA.length; a++) {
                double share =
                        axisA.width(a) / coarseA.width(parentsA[a]) * axisB.width(b) / coarseB.width(parentsB[b]);
                mean[parentsA[a] + coarseA.cells() * parentsB[b]] += share * alpha[a + parentsA.length * b];
            }
        }
        return new FaceMatrix(new FaceGrid(coarse.grid(), surface.face()), coarse, axes, mean);
    }

    /** Adds this matrix times u to a row. */
    void addTimes(double[] u, int j, int k, double[] out, int at) {
        int line = stride * surface.lineOf(j, k);
        int row = layout.at(j, k);
        if (surface.face().axis() == 0) {
            double sum = 0;
            for (int n = 0; n < 9; n++) {
                sum += entries[n][line + j]
                        * u[row + surface.depth() + (n % 3 - 1) * layout.width() + (n / 3 - 1) * layout.planeStride()];
            }
            out[at + surface.depth()] += sum;
        } else if (surface.depthOf(j, k) == surface.depth()) {
            int next = surface.axisB() == 1 ? layout.width() : layout.planeStride();
            for (int n = 0; n < 9; n += 3) {
                int from = row + (n / 3 - 1) * next;
                KERNELS.tridiagonal(
                        stride, out, at, entries[n], line, entries[n + 1], line, entries[n + 2], line, u, from);
            }
        }
    }

    /** Adds the entries for one of a {@link RowStencil}'s neighbours to a row. */
    void addEntries(int neighbour, int j, int k, double[] out, int at) {
        if (Neighbours.step(neighbour, surface.face().axis()) != 0) {
            return;
        }
        int n = 4 + Neighbours.step(neighbour, surface.axisA()) + 3 * Neighbours.step(neighbour, surface.axisB());
        int line = stride * surface.lineOf(j, k);
        if (surface.face().axis() == 0) {
            out[at + surface.depth()] += entries[n][line + j];
        } else if (surface.depthOf(j, k) == surface.depth()) {
            KERNELS.combine(stride, out, at, 1, out, at, 1, entries[n], line);
        }
    }
}
