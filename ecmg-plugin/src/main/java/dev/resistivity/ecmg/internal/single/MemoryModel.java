package dev.resistivity.ecmg.internal.single;

import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.single.load.Loads;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;

/**
 * What a problem costs in memory, in vectors of its grid.
 *
 * @param matrix vectors that hold the matrix
 * @param table vectors for a diagonal: 0 or 1
 * @param load vectors for the load being solved: 0 or 1
 * @param levels the nodes of a V-cycle's coarser grids, over those of the finest
 * @param coarseMatrix vectors that hold each coarser grid's matrix
 */
record MemoryModel(int matrix, int table, int load, double levels, int coarseMatrix) {
    private static final double WITH_HOLES = 8.0 / 7;

    /** Before any problem is known. */
    static final MemoryModel LEAST = new MemoryModel(0, 0, 0, 1.0 / 7, 0);

    static MemoryModel of(Problem problem, Operator a) {
        Grid grid = problem.grid();
        double nodes = 0;
        // Stretching tells more on finer grids, so this looks one grid ahead.
        Grid next = grid.nodeCount() < 1 << 20 ? grid.halved() : grid;
        for (Grid coarser : a.coarsening().below(next, 8)) {
            nodes += coarser.nodeCount();
        }
        // Cell values may jump, and then the coarser matrices are stored.
        boolean mayJump =
                !(problem.beta() instanceof Coefficient.Scalar scalar) || scalar.field() instanceof Field.Cells;
        return new MemoryModel(
                a.vectors(),
                a.rowsRepeat() ? 0 : 1,
                Loads.areStored(problem) ? 1 : 0,
                nodes / next.nodeCount(),
                mayJump || a.isStored() ? Operator.STORED_VECTORS : a.vectors());
    }

    /** Bytes for a grid on which so many loads are solved and so many of their solutions kept. */
    long bytes(Grid grid, Method method, boolean measures, int solved, int kept) {
        double robust = 4 + table + levels * (3 + table + coarseMatrix);
        double vectors = switch (method) {
            case ECMG -> robust;
            case ECMG_JCG, ECMG_CG, ECMG_FIXED, CMG ->
                2 + (matrix == Operator.STORED_VECTORS ? 1 : 0) + (method == Method.ECMG_JCG ? table : 0);
            case MG_V, MG_W -> 2 * table + (2 + 2 * table + coarseMatrix) / 7.0;
        };
        if (measures) {
            vectors += 1 + (method == Method.ECMG ? 0 : robust);
        }
        // Each load also has its last solution, the change before that, and the values behind its first guess.
        vectors += matrix
                + load
                + kept
                + (kept < solved ? 1 : 0)
                + solved * (1.0 / 8 + 1.0 / 64)
                + Math.max(kept, 1) / 8.0;
        // Large arrays are never moved, so those of the grid before leave holes that this grid's cannot use.
        return (long) (WITH_HOLES * vectors * Double.BYTES * RowLayout.length(grid));
    }
}
