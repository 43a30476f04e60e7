package dev.resistivity.ecmg.internal.single;

import dev.resistivity.ecmg.internal.common.Method;
import dev.resistivity.ecmg.internal.common.Options;
import dev.resistivity.ecmg.internal.single.iteration.Iteration;
import dev.resistivity.ecmg.internal.single.iteration.RowConjugateGradients;
import dev.resistivity.ecmg.internal.single.iteration.RowCycle;
import dev.resistivity.ecmg.internal.single.load.FixedValues;
import dev.resistivity.ecmg.internal.single.load.Loads;
import dev.resistivity.ecmg.internal.single.load.Quadrature;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.operator.RowTable;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Problem;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The equations of one grid, and the means to solve them for one load after another. */
final class GridEquations {
    /** The two coarsest grids are solved to this residual, which is as good as a direct solve. */
    private static final double EXACT = 1e-12;

    /** The last grid of the V-cycle in CG has no more nodes than this. */
    private static final int COARSEST_NODES = 150;

    /** An estimate of the iteration error must explain all but this share of the residual. */
    private static final double ESTIMATE = 1e-3;

    private static final int ESTIMATE_STEPS = 100;

    /** Below this, the squares of residuals could underflow and pass for convergence. */
    private static final double SMALLEST_LOAD = 1e-120;

    private final Method method;
    private final Options options;
    private final int level;
    private final int steps;
    private final Sweeps sweeps;
    private final FixedValues fixed;
    private final RowLayout layout;
    private final Operator a;
    private final Loads loads;
    private @Nullable Iteration chosen;
    private @Nullable Iteration robust;
    private double @Nullable [] error;

    /** The level counts from 0 on the coarsest grid to {@code finest}. */
    GridEquations(Method method, Options options, Problem problem, int level, int finest, Sweeps sweeps) {
        this.method = method;
        this.options = options;
        this.level = level;
        this.sweeps = sweeps;
        this.fixed = new FixedValues(problem);
        this.layout = fixed.layout();
        this.a = Operator.of(problem, layout, sweeps);
        this.loads = new Loads(problem, layout, sweeps);
        Grid grid = problem.grid();
        double coarsestSpacing =
                Math.scalb(1.0, level) / Math.max(grid.cells(0), Math.max(grid.cells(1), grid.cells(2)));
        this.steps = method == Method.ECMG_FIXED && !isExact()
                ? options.schedule().stepsOn(level, finest, coarsestSpacing)
                : options.maxIterations();
    }

    Operator operator() {
        return a;
    }

    RowLayout layout() {
        return layout;
    }

    Loads loads() {
        return loads;
    }

    private boolean isExact() {
        return level < (Options.isClassical(method) ? 1 : 2);
    }

    /** Where the method starts on this grid, with the Dirichlet values in place. */
    Rows guess(@Nullable History history) {
        if (history == null || Options.isClassical(method)) {
            return fixed.alone();
        }
        return fixed.around(
                Options.extrapolates(method)
                        ? history.guess(layout, options.lagrange(), sweeps)
                        : history.interpolated(layout));
    }

    private Iteration robust() {
        if (robust == null) {
            robust = RowConjugateGradients.multigrid(a, level == 0 ? RowCycle.DIRECT_NODES : COARSEST_NODES);
        }
        return robust;
    }

    private Iteration chosen() {
        if (chosen == null) {
            chosen = switch (isExact() ? Method.ECMG : method) {
                case ECMG -> robust();
                case ECMG_JCG -> RowConjugateGradients.jacobi(a);
                case ECMG_CG, ECMG_FIXED, CMG -> RowConjugateGradients.plain(a);
                case MG_V -> RowCycle.classical(a, level, 1);
                case MG_W -> RowCycle.classical(a, level, 2);
            };
        }
        return chosen;
    }

    /** With only Neumann faces, the solution given is the one whose mean over the volume is zero. */
    private void removeMean(double[] u) {
        if (a.isSingular()) {
            Grid grid = layout.grid();
            double mean = sweeps.dot(layout, Quadrature.volumes(layout), u);
            for (int axis = 0; axis < 3; axis++) {
                mean /= grid.coordinate(axis, grid.cells(axis)) - grid.coordinate(axis, 0);
            }
            sweeps.store(
                    layout,
                    layout.sum(
                            layout.rows(u), -mean, RowTable.ones(layout, sweeps).rows()),
                    u);
        }
    }

    /** The solve of one load, which can be taken further. */
    final class Solve {
        private final Rows f;
        private final double[] u;
        private final double scale;
        private int taken;

        Solve(int load, Rows guess, double[] u) {
            this.f = a.isSingular() ? loads.balancedSource(load) : loads.source(load);
            this.u = u;
            this.scale = norm();
            if (!Double.isFinite(scale) || (scale > 0 && scale < SMALLEST_LOAD)) {
                throw new IllegalArgumentException("load " + load
                        + " or the flux through a face is not finite, or far too large or small, on the grid "
                        + layout.grid());
            }
            sweeps.store(layout.whole(), scale > 0 ? guess : fixed.alone(), u);
        }

        /** ‖f‖ once the Dirichlet values have been moved to the right-hand side. */
        private double norm() {
            if (fixed.areZero()) {
                return sweeps.norm(layout, f);
            }
            sweeps.store(layout.whole(), fixed.alone(), u);
            double eliminated = sweeps.norm(layout, a.residual(f, u));
            return options.publishedNorm()
                    ? Math.hypot(eliminated, sweeps.norm(layout.whole(), fixed.alone()))
                    : eliminated;
        }

        /** Iterates to a relative residual. The steps reported are all so far. */
        Outcome to(double residual, DoubleConsumer listener) {
            if (scale == 0) {
                return new Outcome(Outcome.Status.CONVERGED, 0, 0);
            }
            double aim = isExact() ? Math.min(residual, EXACT) : residual;
            Outcome end = chosen().improve(f, u, new Iteration.Goal(scale, aim, steps - taken, listener));
            removeMean(u);
            taken += end.iterations();
            boolean direct = level == 0 && layout.grid().nodeCount() <= RowCycle.DIRECT_NODES;
            return new Outcome(
                    end.residual() <= residual ? Outcome.Status.CONVERGED : end.status(),
                    direct ? 0 : taken,
                    end.residual());
        }

        /** About A⁻¹(f − A u), from a few steps of CG with a V-cycle whatever the method. Valid until the next call. */
        double[] error() {
            double[] e = error == null ? layout.vector() : error;
            error = e;
            Arrays.fill(e, 0);
            Rows r = a.residual(f, u);
            double size = sweeps.norm(layout, r);
            if (size > 0) {
                robust().improve(r, e, new Iteration.Goal(size, ESTIMATE, ESTIMATE_STEPS, residual -> {}));
                removeMean(e);
            }
            return e;
        }
    }
}
