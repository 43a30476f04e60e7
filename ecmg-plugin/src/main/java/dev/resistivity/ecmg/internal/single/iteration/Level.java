package dev.resistivity.ecmg.internal.single.iteration;

import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.rows.RowTransfer;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.solver.Grid;
import java.util.List;
import java.util.function.Function;

/** One level of a multigrid cycle: smooth, correct from the coarser grid, smooth once more. */
final class Level implements Cycle {
    private final Operator a;
    private final Shape shape;
    private final Smoother smoother;
    private final RowTransfer transfer;
    private final Cycle coarser;
    private final double[] coarseLoad;
    private final double[] correction;

    /**
     * The kind of cycle.
     *
     * @param before how often to smooth before the correction
     * @param visits cycles on the coarser grid: 1 for a V, 2 for a W
     */
    record Shape(Function<Operator, Smoother> smoother, int before, int visits) {}

    private Level(Operator a, List<Grid> below, Shape shape) {
        this.a = a;
        this.shape = shape;
        this.smoother = shape.smoother().apply(a);
        this.transfer = RowTransfer.linear(a.layout().on(below.get(0)), a.layout());
        this.coarser = down(a.coarsened(transfer), below.subList(1, below.size()), shape);
        double[][] vectors = a.sweeps().vectors(transfer.coarse(), 2);
        this.coarseLoad = vectors[0];
        this.correction = vectors[1];
    }

    /** The cycle through these grids, the last of which is solved directly. */
    static Cycle down(Operator a, List<Grid> below, Shape shape) {
        return below.isEmpty() ? new Direct(a) : new Level(a, below, shape);
    }

    @Override
    public void solve(Rows f, double[] u) {
        smoother.start(f, u);
        complete(f, u);
    }

    @Override
    public void improve(Rows f, double[] u) {
        smoother.smooth(f, u);
        complete(f, u);
    }

    private void complete(Rows f, double[] u) {
        for (int sweep = 1; sweep < shape.before(); sweep++) {
            smoother.smooth(f, u);
        }
        transfer.restrict(a.sweeps(), a.residual(f, u), coarseLoad);
        Rows load = transfer.coarse().rows(coarseLoad);
        coarser.solve(load, correction);
        for (int visit = 1; visit < shape.visits() && coarser instanceof Level; visit++) {
            coarser.improve(load, correction);
        }
        a.sweeps().store(a.layout(), transfer.added(u, 1, correction), u);
        smoother.smooth(f, u);
    }
}
