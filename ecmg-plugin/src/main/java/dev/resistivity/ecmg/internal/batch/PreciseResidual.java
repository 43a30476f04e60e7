package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.CellBeta;
import dev.resistivity.ecmg.internal.common.CellMatrix;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * r = f − A u, summed in doubles from the cells' own matrices and rounded once, for mixed-precision iterative refinement.
 * The rounding of the {@link Stencil} and of the iteration in floats then touches only the small correction to u.
 */
final class PreciseResidual {
    private final Problem problem;
    private final Lattice lattice;
    private final CellBeta beta;
    private final List<RobinPatch> patches;

    PreciseResidual(Problem problem, Lattice lattice) {
        this.problem = problem;
        this.lattice = lattice;
        beta = CellBeta.of(problem.grid(), problem.beta());
        patches = RobinPatch.all(problem, lattice);
    }

    /** Overwrites r, with one load per lane. */
    void compute(Workers workers, List<Load.Nodal> loads, float[] u, float[] r) {
        workers.ranges(lattice.nz(), (from, to) -> planes(from, to, loads, u, r));
        // The flux through the far boundary is too small for its rounding to count.
        patches.forEach(patch -> subtract(patch, u, r));
    }

    /** The sums are those of the two planes of nodes round one layer of cells. */
    private void planes(int from, int to, List<Load.Nodal> loads, float[] u, float[] r) {
        int size = lattice.plane() * lattice.lanes();
        double[] sums = new double[2 * size];
        CellMatrix matrix = new CellMatrix(problem.grid(), problem.element());
        for (int k = Math.max(from - 1, 0); k < to; k++) {
            int start = lattice.at(lattice.node(0, 0, k));
            for (int j = 0; k < lattice.nz() - 1 && j < lattice.ny() - 1; j++) {
                for (int i = 0; i < lattice.nx() - 1; i++) {
                    beta.select(matrix, i, j, k);
                    subtract(matrix, lattice.at(lattice.node(i, j, k)) - start, start, u, sums);
                }
            }
            addLoads(loads, k, sums);
            for (int at = 0; k >= from && at < size; at++) {
                r[start + at] = (float) sums[at];
            }
            System.arraycopy(sums, size, sums, 0, size);
            Arrays.fill(sums, size, 2 * size, 0);
        }
    }

    /** Corner 0 of the cell lies at {@code cell} in the sums, which begin at {@code start} in u. */
    private void subtract(CellMatrix matrix, int cell, int start, float[] u, double[] sums) {
        for (int a = 1; a < 8; a++) {
            int p = cell + offset(a);
            for (int b = 0; b < a; b++) {
                int q = cell + offset(b);
                double coupling = matrix.entry(a, b);
                for (int lane = 0; lane < lattice.lanes(); lane++) {
                    double flux = coupling * ((double) u[start + q + lane] - u[start + p + lane]);
                    sums[p + lane] -= flux;
                    sums[q + lane] += flux;
                }
            }
        }
    }

    private void addLoads(List<Load.Nodal> loads, int k, double[] sums) {
        for (int lane = 0; lane < loads.size(); lane++) {
            int[] nodes = loads.get(lane).nodes();
            for (int t = 0; t < nodes.length; t++) {
                if (nodes[t] / lattice.plane() == k) {
                    sums[nodes[t] % lattice.plane() * lattice.lanes() + lane] +=
                            loads.get(lane).values()[t];
                }
            }
        }
    }

    private void subtract(RobinPatch patch, float[] u, float[] r) {
        int cell = lattice.at(patch.node());
        for (int p = 0; p < 4; p++) {
            int row = cell + offset(patch.corner(p));
            for (int q = 0; q < 4; q++) {
                int column = cell + offset(patch.corner(q));
                float entry = (float) patch.entry(p, q);
                for (int lane = 0; lane < lattice.lanes(); lane++) {
                    r[row + lane] -= entry * u[column + lane];
                }
            }
        }
    }

    private int offset(int corner) {
        return lattice.lanes() * Neighbours.corner(corner, lattice.nx(), lattice.plane());
    }
}
