package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** What the cascade holds for one grid. It outlives a rewind, so that a new coefficient allocates nothing large. */
final class Stage {
    final Grid grid;
    final Lattice lattice;
    final Stencil matrix;
    final @Nullable FirstGuess guess;

    /** Per batch, its fields if the plan keeps them. Each is empty until first needed. */
    final float[][] fields;

    MemoryPlan plan;
    List<Load> loads = List.of();

    /** The pairs' values from the last solve, or none. */
    double[] values = new double[0];

    /** The fields that were wanted whole, from the last solve. */
    Map<Integer, float[]> wanted = Map.of();

    private final @Nullable List<Grid> coarser;
    private final ConcurrentLinkedQueue<Space> idle = new ConcurrentLinkedQueue<>();
    private @Nullable Multigrid multigrid;

    /** One team's vectors. {@code seed} lies on the grid before; {@code spare} is free until CG's first step. */
    record Space(float[] r, float[] spare, float[] z, Preconditioner preconditioner, float[] seed) {}

    /**
     * @param before the lattices of the grids before this one
     * @param coarser the V-cycle's grids, or null for Jacobi
     */
    Stage(Grid grid, int lanes, List<Lattice> before, int batches, @Nullable List<Grid> coarser, MemoryPlan plan) {
        this.grid = grid;
        this.coarser = coarser;
        this.plan = plan;
        lattice = Lattice.of(grid, lanes);
        matrix = Stencil.zero(lattice);
        guess = before.isEmpty() ? null : new FirstGuess(before, lattice);
        fields = new float[batches][0];
    }

    void assemble(Problem problem, Workers workers, float[][] scratch) {
        loads = problem.loads();
        Assembly.assemble(problem, matrix, workers);
        if (multigrid != null) {
            multigrid.update(scratch, workers);
        } else if (coarser != null) {
            multigrid = new Multigrid(matrix, grid, coarser, scratch, workers);
        }
    }

    /** Whether the fields are there for a finer grid: not if they were given up for memory, or diverged. */
    boolean hasFields() {
        return fields.length > 0 && fields[0].length > 0;
    }

    Space borrow() {
        Space space = idle.poll();
        return space != null
                ? space
                : new Space(
                        lattice.newVector(),
                        lattice.newVector(),
                        lattice.newVector(),
                        multigrid == null ? Preconditioner.jacobi(matrix) : multigrid.newCycle(),
                        guess == null ? new float[0] : guess.middle().newVector());
    }

    void giveBack(Space space) {
        idle.add(space);
    }

    /** Frees the other teams' vectors. */
    void keepOneTeam() {
        plan = plan.withOneTeam();
        while (idle.size() > 1) {
            idle.remove();
        }
    }

    /** Forgets every value, as needed once some are not finite. */
    void discard() {
        idle.clear();
        Arrays.fill(fields, new float[0]);
        values = new double[0];
        wanted = Map.of();
    }
}
