package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Solution;

/** What the grids make of a uniform earth, found by the solver itself. */
record SolvedPoles(Cascade cascade, Tensor resistivity) implements PoleSeries {
    @Override
    public Poles next(Level level) {
        Solution solution = cascade.solve(level.problem(Conductivity.uniform(resistivity.inverse(), level.grid())));
        return new Poles(solution.values(), solution.errors(), solution.outcome());
    }

    @Override
    public long memoryFor(Grid grid) {
        return cascade.memoryFor(grid);
    }

    @Override
    public void close() {
        cascade.close();
    }
}
