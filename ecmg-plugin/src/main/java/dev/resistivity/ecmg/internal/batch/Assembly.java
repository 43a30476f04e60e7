package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.CellBeta;
import dev.resistivity.ecmg.internal.common.CellMatrix;
import dev.resistivity.ecmg.internal.common.Neighbours;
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
            int node = Neighbours.corner(
                    a, stencil.lattice().nx(), stencil.lattice().plane());
            for (int b = 0; b <= a; b++) {
                places[8 * a + b] = Stencil.SLOTS * node + (a == b ? Stencil.ROW_SUM : Neighbours.between(a, b));
            }
        }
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
        int plane = Stencil.SLOTS * lattice.plane();
        int first = Stencil.at(lattice.margin());
        workers.ranges(
                lattice.nz(),
                (from, to) -> Arrays.fill(stencil.entries(), first + plane * from, first + plane * to, 0));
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
        RobinPatch.all(problem, lattice).forEach(this::addFace);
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

    private void addFace(RobinPatch patch) {
        float[] entries = stencil.entries();
        int at = Stencil.at(patch.node());
        // A Robin face's own α belongs to no cell's share.
        double factor = factors == null || patch.isAbsorbing() ? factor(patch.cell()) : 0;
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
}
