package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Coarsening;
import dev.resistivity.solver.Grid;
import java.util.List;

/** What a coefficient asks of the V-cycle's grids. {@link Coarsening#below} explains the metric and the jumps. */
record Hierarchy(double[] metric, double[][] jumps, double contrast) {
    static final Hierarchy UNIFORM = new Hierarchy(new double[] {1, 1, 1}, new double[3][0], 1);

    private static final double HIGH_CONTRAST = 100;

    static Hierarchy of(CellBeta beta) {
        return new Hierarchy(beta.metric(), beta.jumps(), beta.contrast());
    }

    /**
     * A good conductor stiffens every cell that it touches, so grids with cells larger than it correct little. At a
     * high contrast the direct solve therefore comes as early as it can while costing about a tenth of a large cycle.
     */
    List<Grid> below(Grid grid) {
        int coarsestNodes = contrast < HIGH_CONTRAST ? 100 : Math.max(1000, Math.min(grid.nodeCount() / 100, 3000));
        return Coarsening.below(grid, metric, jumps, coarsestNodes);
    }
}
