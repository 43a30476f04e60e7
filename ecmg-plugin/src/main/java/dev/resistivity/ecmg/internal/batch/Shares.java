package dev.resistivity.ecmg.internal.batch;

import static dev.resistivity.ecmg.internal.batch.ProductKernels.MODES;

import dev.resistivity.ecmg.internal.common.CellBeta;
import dev.resistivity.ecmg.internal.common.CellMatrix;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * The parts of the matrix that scale with a cell's β, as {@link ProductKernels} takes them: first every cell, then
 * every cell's side on an absorbing face, which is a box of no thickness.
 */
final class Shares {
    static final int CHUNK = 32;

    private static final int[] AXES = {1, 2, 4, 3, 5, 6, 7, 0};

    private final Problem problem;
    private final Grid grid;
    private final Lattice lattice;
    private final CellBeta beta;
    private final List<RobinPatch> sides;

    Shares(Problem problem, Lattice lattice) {
        this.problem = problem;
        this.lattice = lattice;
        grid = problem.grid();
        beta = CellBeta.of(grid, problem.beta());
        sides = RobinPatch.all(problem, lattice).stream()
                .filter(RobinPatch::isAbsorbing)
                .toList();
    }

    /** The axes along which a mode changes sign, as bits. */
    static int axesOf(int mode) {
        return AXES[mode];
    }

    int count() {
        return grid.cellCount() + sides.size();
    }

    int cell(int share) {
        return share < grid.cellCount()
                ? share
                : sides.get(share - grid.cellCount()).cell();
    }

    /** The boxes and forms of up to {@link #CHUNK} shares. For one thread. */
    final class Chunk {
        final int[] boxes = new int[4 * CHUNK];
        final float[] forms = new float[3 * MODES * CHUNK];
        private final CellMatrix matrix = new CellMatrix(grid, problem.element());

        /** Room for the modes of a chunk, and for what a product reads beyond them. */
        float[] newModes() {
            return new float[(MODES * CHUNK + 2) * lattice.lanes()];
        }

        void set(int slot, int share) {
            for (int axis = 0; axis < 3; axis++) {
                boxes[4 * slot + 1 + axis] = lattice.stride(axis) * lattice.lanes();
            }
            if (share >= grid.cellCount()) {
                setSide(slot, sides.get(share - grid.cellCount()));
                return;
            }
            int row = share / grid.cells(0);
            int i = share - row * grid.cells(0);
            int k = row / grid.cells(1);
            int j = row - k * grid.cells(1);
            boxes[4 * slot] = lattice.at(lattice.node(i, j, k));
            beta.select(matrix, i, j, k);
            for (int mode = 0; mode < MODES; mode++) {
                for (int tap = 0; tap < 3; tap++) {
                    forms[3 * (MODES * slot + mode) + tap] =
                            (float) matrix.modal(AXES[mode], AXES[ProductKernels.firstTap(mode) + tap]);
                }
            }
        }

        /** Along a side's axis, the mass matrix weighs the sum of two nodes by ¼ and their difference by ¼ − m. */
        private void setSide(int slot, RobinPatch side) {
            int first = side.corner(0);
            int u = side.corner(1) ^ first;
            int v = side.corner(2) ^ first;
            boxes[4 * slot] = lattice.at(side.node() + Neighbours.corner(first, lattice.nx(), lattice.plane()));
            boxes[4 * slot + 1 + side.on().face().axis()] = 0;
            Arrays.fill(forms, 3 * MODES * slot, 3 * MODES * (slot + 1), 0);
            for (int mode = 0; mode < MODES; mode++) {
                double alongU = (AXES[mode] & u) == 0 ? 0.25 : 0.25 - side.massA();
                double alongV = (AXES[mode] & v) == 0 ? 0.25 : 0.25 - side.massB();
                // Each corner counts twice, on either side of the form.
                forms[3 * (MODES * slot + mode) + mode - ProductKernels.firstTap(mode)] =
                        (AXES[mode] & ~(u | v)) == 0 ? (float) (side.weight() * alongU * alongV / 4) : 0;
            }
        }
    }
}
