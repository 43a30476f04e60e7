package dev.resistivity.ecmg.internal.single.iteration;

import dev.resistivity.ecmg.internal.common.Coarsening;
import dev.resistivity.ecmg.internal.common.ResidualWatch;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.rows.RowTransfer;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import java.util.ArrayList;
import java.util.List;

/** Repeats a cycle with Gauss-Seidel smoothing on grids that halve every axis. */
public final class ClassicalMultigrid implements Iteration {
    /** The largest grid that is solved directly. */
    public static final int DIRECT_NODES = 1000;

    private final Operator a;
    private final Cycle cycle;

    private ClassicalMultigrid(Operator a, int halvings, int before, int visits) {
        List<Grid> below = new ArrayList<>();
        Grid grid = a.layout().grid();
        for (int level = 0; level < halvings; level++) {
            grid = RowTransfer.everyOtherNode(grid);
            below.add(grid);
        }
        below.addAll(Coarsening.below(grid, a.metric(), DIRECT_NODES));
        this.a = a;
        this.cycle = Level.down(a, below, new Level.Shape(GaussSeidel::new, before, visits));
    }

    /** V(1,1) cycles. If so many halvings leave too large a grid, the cycle goes on by cell size. */
    public static Iteration v(Operator a, int halvings) {
        return new ClassicalMultigrid(a, halvings, 1, 1);
    }

    /** W(2,1) cycles. */
    public static Iteration w(Operator a, int halvings) {
        return new ClassicalMultigrid(a, halvings, 2, 2);
    }

    @Override
    public Outcome improve(Rows f, double[] u, Goal goal) {
        ResidualWatch watch = new ResidualWatch(20, 0.99);
        for (int cycles = 0; ; cycles++) {
            double residual = a.sweeps().norm(a.layout(), a.residual(f, u)) / goal.scale();
            goal.listener().accept(residual);
            watch.record(cycles, residual);
            if (residual <= goal.residual()) {
                return new Outcome(Outcome.Status.CONVERGED, cycles, residual);
            } else if (watch.hasDiverged(residual)) {
                return new Outcome(Outcome.Status.DIVERGED, cycles, Double.POSITIVE_INFINITY);
            } else if (cycles >= goal.steps()) {
                return new Outcome(Outcome.Status.OUT_OF_ITERATIONS, cycles, residual);
            } else if (watch.hasStalled(cycles)) {
                return new Outcome(Outcome.Status.STALLED, cycles, residual);
            }
            cycle.improve(f, u);
        }
    }
}
