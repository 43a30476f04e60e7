package dev.resistivity.ecmg.internal.single.iteration;

import dev.resistivity.ecmg.internal.common.Cycle;
import dev.resistivity.ecmg.internal.common.ResidualWatch;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.rows.RowTransfer;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The multigrid cycle on rows: as a preconditioner, or repeated as the classical methods of Pan, He and Hu. */
public final class RowCycle extends Cycle<Rows, double[]> implements Iteration {
    /** The largest grid that is solved directly. */
    public static final int DIRECT_NODES = 1000;

    private final Operator finest;
    private final List<Level> levels = new ArrayList<>();
    private final Direct bottom;

    /** Damps the part of the error that a coarser grid cannot see. From zero, u may hold anything. */
    interface Smoother {
        void smooth(Rows f, double[] u, boolean fromZero);
    }

    private record Level(Operator a, Smoother smoother, RowTransfer transfer, double[] load, double[] correction) {}

    private RowCycle(Operator finest, List<Grid> below, int visits, Function<Operator, Smoother> smoother) {
        super(below.size(), visits);
        this.finest = finest;
        Operator a = finest;
        for (Grid grid : below) {
            RowTransfer transfer = RowTransfer.linear(a.layout().on(grid), a.layout());
            double[][] vectors = a.sweeps().vectors(transfer.coarse(), 2);
            levels.add(new Level(a, smoother.apply(a), transfer, vectors[0], vectors[1]));
            a = a.coarsened(transfer);
        }
        bottom = new Direct(a);
    }

    /** A symmetric V-cycle with Chebyshev smoothing, on grids that merge the shortest cells first. */
    static RowCycle bySize(Operator a, int coarsestNodes) {
        return new RowCycle(a, a.coarsening().below(a.layout().grid(), coarsestNodes), 1, Chebyshev::new);
    }

    /** With Gauss-Seidel smoothing, on grids that halve every axis so often and then go on by cell size. */
    public static Iteration classical(Operator a, int halvings, int visits) {
        List<Grid> below = new ArrayList<>();
        Grid grid = a.layout().grid();
        for (int level = 0; level < halvings; level++) {
            grid = RowTransfer.everyOtherNode(grid);
            below.add(grid);
        }
        below.addAll(a.coarsening().below(grid, DIRECT_NODES));
        return new RowCycle(a, below, visits, GaussSeidel::new);
    }

    /** z = M r, whatever z holds. */
    void precondition(double[] r, double[] z) {
        cycle(0, finest.layout().rows(r), z, true);
    }

    @Override
    public Outcome improve(Rows f, double[] u, Goal goal) {
        ResidualWatch watch = new ResidualWatch(20, 0.99, goal.steps());
        for (int cycles = 0; ; cycles++) {
            double residual = goal.heard(finest.sweeps().norm(finest.layout(), finest.residual(f, u)));
            Outcome end = watch.judge(cycles, cycles, residual, residual <= goal.residual());
            if (end != null) {
                return end;
            }
            cycle(0, f, u, false);
        }
    }

    @Override
    protected void smooth(int level, Rows f, double[] u, boolean fromZero) {
        levels.get(level).smoother.smooth(f, u, fromZero);
    }

    @Override
    protected Rows restrict(int level, Rows f, double[] u) {
        Level own = levels.get(level);
        own.transfer.restrict(finest.sweeps(), own.a.residual(f, u), own.load);
        return own.transfer.coarse().rows(own.load);
    }

    @Override
    protected double[] correction(int level) {
        return levels.get(level).correction;
    }

    @Override
    protected void prolong(int level, double[] u) {
        Level own = levels.get(level);
        finest.sweeps().store(own.a.layout(), own.transfer.added(u, 1, own.correction), u);
    }

    @Override
    protected void smoothBack(int level, Rows f, double[] u) {
        smooth(level, f, u, false);
    }

    @Override
    protected void solveCoarsest(Rows f, double[] u) {
        bottom.solve(f, u);
    }
}
