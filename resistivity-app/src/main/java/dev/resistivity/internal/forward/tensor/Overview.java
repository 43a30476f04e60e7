package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
import dev.resistivity.internal.forward.tensor.halfspace.CorrectionFactors;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The volume of a survey that is solved in parts: the whole survey's first two grids, with the wanted fields alone. */
final class Overview {
    private Overview() {}

    /** Nothing, if not even the first grid fits. */
    static Optional<Volume> of(GridJob task, double padding) {
        NestedGrids grids = task.halvings(padding);
        Job job = task.job();
        List<Volumes.Shown> levels = new ArrayList<>();
        Solution solution = null;
        try (Cascade cascade =
                task.cascade(task.withFields(Request.measuring(Pairs.of(List.of()), job.tolerance(), 2)))) {
            for (int level = 0; level < 2 && fits(task, cascade, grids, level); level++) {
                Level next = grids.level(level);
                Conductivity conductivity = new GridLevel(task, next, CorrectionFactors.NONE).conductivity(job.earth());
                levels.add(new Volumes.Shown(next.grid(), grids.parts(level), () -> conductivity));
                solution = task.fields().isEmpty() ? null : cascade.solve(next.problem(conductivity.coefficient()));
            }
            if (solution != null && solution.outcome().status() != Outcome.Status.CONVERGED) {
                job.listener().note("warning: the solver did not converge on the potentials that the volume shows");
            }
            if (levels.size() < 2) {
                job.listener()
                        .note("the volume is " + (levels.isEmpty() ? "that of the first part" : "on the first grid")
                                + ", as no more fits in memory");
            }
            return levels.isEmpty() ? Optional.empty() : Optional.of(new Volumes(task, levels, solution).build());
        }
    }

    private static boolean fits(GridJob task, Cascade cascade, NestedGrids grids, int level) {
        if (grids.nodeCount(level) > Limits.NODES) {
            return false;
        }
        Grid grid = grids.flatGrid(level);
        return task.memoryFor(grid, cascade.memoryFor(grid), 0)
                <= task.job().settings().memory();
    }
}
