package dev.resistivity.ecmg.internal;

import dev.resistivity.ecmg.internal.batch.Eligibility;
import dev.resistivity.ecmg.internal.common.Sides;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Solution;
import org.jspecify.annotations.Nullable;

/** Holds each problem to the contract of {@link Cascade#solve}, and hands it to the engine that the first one chose. */
final class Engines implements Cascade {
    private final Request request;
    private final Cascade batch;
    private final Cascade single;
    private final boolean smallSteps;
    private @Nullable Cascade chosen;
    private @Nullable Grid latest;
    private int loads;

    /** The two are the same where the batch engine cannot serve the request. */
    Engines(Request request, Cascade batch, Cascade single, boolean smallSteps) {
        this.smallSteps = smallSteps;
        this.request = request;
        this.batch = batch;
        this.single = single;
    }

    @Override
    public Solution solve(Problem problem) {
        int given = problem.loads().size();
        int highest = Sides.of(request).both().length() - 1;
        if (highest >= given) {
            throw new IllegalArgumentException("the request names load " + highest + " of " + given);
        } else if (latest != null && !follows(problem.grid(), latest)) {
            throw new IllegalArgumentException("the grid " + problem.grid() + " does not refine " + latest);
        } else if (latest != null && given != loads) {
            throw new IllegalArgumentException("each grid needs " + loads + " loads, not " + given);
        }
        if (chosen == null) {
            chosen = Eligibility.admits(problem) && Eligibility.fitsFloats(problem) ? batch : single;
        }
        if (chosen == single ? needsBatch() : !Eligibility.admits(problem)) {
            throw new IllegalArgumentException("every grid must pose the same kind of problem, and products need"
                    + " nodal loads, β as numbers within the range of floats, and Robin faces without data");
        }
        if (chosen == single && latest != null && !problem.grid().refines(latest)) {
            // That engine takes its first guesses from halved grids alone.
            single.rewind();
        }
        Solution solution = chosen.solve(problem);
        latest = problem.grid();
        loads = given;
        return solution;
    }

    @Override
    public long memoryFor(Grid grid) {
        // Measurements nearly always go to the batch engine, which needs more.
        Cascade known = chosen == null && (needsBatch() || request.pairs().size() > 0) ? batch : chosen;
        return known != null ? known.memoryFor(grid) : Math.min(batch.memoryFor(grid), single.memoryFor(grid));
    }

    private boolean follows(Grid grid, Grid before) {
        return grid.refines(before) || (smallSteps && SmallStep.leads(before, grid));
    }

    private boolean needsBatch() {
        return request.extras().contains(Request.Extra.PRODUCTS);
    }

    @Override
    public void rewind() {
        batch.rewind();
        single.rewind();
        chosen = null;
        latest = null;
    }

    @Override
    public void close() {
        batch.close();
        single.close();
    }
}
