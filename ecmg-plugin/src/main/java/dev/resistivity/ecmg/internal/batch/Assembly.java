package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.CellMatrix;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds the matrix of ∫ ∇v·β∇u + ∮ α v u. */
final class Assembly {
    private final Problem problem;
    private final CellBeta beta;
    private final Stencil stencil;
    private final double @Nullable [] factors;

    /** For corners a > b of a cell, at 8 a + b: where their coupling lies, counted from corner 0's entries. */
    private final int[] places = new int[64];

    private Assembly(Problem problem, Stencil stencil, double @Nullable [] factors) {
        this.problem = problem;
        this.beta = CellBeta.of(problem.grid(), problem.beta());
        this.stencil = stencil;
        this.factors = factors;
        for (int a = 0; a < 8; a++) {
            for (int b = 0; b <= a; b++) {
                int slot = Stencil.slot((b & 1) - (a & 1), (b >> 1 & 1) - (a >> 1 & 1), (b >> 2) - (a >> 2));
                places[8 * a + b] = Stencil.SLOTS * corner(stencil.lattice(), a) + (a == b ? Stencil.ROW_SUM : slot);
            }
        }
    }

    /** The step in node number from a cell's corner 0 to another. */
    static int corner(Lattice lattice, int corner) {
        return (corner & 1) + lattice.nx() * (corner >> 1 & 1) + lattice.plane() * (corner >> 2);
    }

    /** Overwrites the stencil with the problem's matrix. */
    static void assemble(Problem problem, Stencil stencil, Workers workers) {
        new Assembly(problem, stencil, null).run(workers);
        stencil.completeDiagonal(workers);
    }

    /** The same with each cell's share times a factor of any sign. The result can only be applied, not solved. */
    static void assembleScaled(Problem problem, double[] factors, Stencil stencil, Workers workers) {
        new Assembly(problem, stencil, factors).run(workers);
    }

    private void run(Workers workers) {
        Lattice lattice = stencil.lattice();
        workers.ranges(
                lattice.nz(),
                (from, to) -> Arrays.fill(
                        stencil.entries(),
                        Stencil.at(lattice.node(0, 0, from)),
                        Stencil.at(lattice.node(0, 0, to)),
                        0));
        int layers = lattice.nz() - 1;
        // Neighbouring layers of cells write to the same nodes, so even and odd ones take turns.
        for (int turn = 0; turn < 2; turn++) {
            int parity = turn;
            workers.ranges((layers + 1 - parity) / 2, (from, to) -> {
                CellMatrix matrix = new CellMatrix(problem.grid(), problem.element());
                for (int k = 2 * from + parity; k < 2 * to + parity; k += 2) {
                    for (int j = 0; j < lattice.ny() - 1; j++) {
                        addRow(matrix, j, k);
                    }
                }
            });
        }
        RobinFaces.forEach(problem, this::addFace);
    }

    private void addRow(CellMatrix matrix, int j, int k) {
        Lattice lattice = stencil.lattice();
        for (int i = 0; i < lattice.nx() - 1; i++) {
            beta.select(matrix, i, j, k);
            addCell(matrix, factor(problem.grid().cell(i, j, k)), Stencil.at(lattice.node(i, j, k)));
        }
    }

    private void addCell(CellMatrix matrix, double factor, int at) {
        float[] entries = stencil.entries();
        for (int a = 1; a < 8; a++) {
            for (int b = 0; b < a; b++) {
                entries[at + places[8 * a + b]] += (float) (factor * matrix.entry(a, b));
            }
        }
    }

    private void addFace(RobinFaces.Patch patch) {
        float[] entries = stencil.entries();
        int at = Stencil.at(stencil.lattice().node(patch.i(), patch.j(), patch.k()));
        double factor = patch.isAbsorbing() ? factor(problem.grid().cell(patch.i(), patch.j(), patch.k())) : fixed();
        for (int p = 0; p < 4; p++) {
            entries[at + places[9 * patch.corner(p)]] += (float) (factor * patch.weight() / 4);
            for (int q = 0; q < p; q++) {
                entries[at + places[8 * patch.corner(p) + patch.corner(q)]] += (float) (factor * patch.entry(p, q));
            }
        }
    }

    private double factor(int cell) {
        return factors == null ? 1 : factors[cell];
    }

    /** A Robin face's own α belongs to no cell's share. */
    private double fixed() {
        return factors == null ? 1 : 0;
    }
}
