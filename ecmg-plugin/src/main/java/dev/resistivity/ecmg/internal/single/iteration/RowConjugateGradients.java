package dev.resistivity.ecmg.internal.single.iteration;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.common.ConjugateGradients;
import dev.resistivity.ecmg.internal.common.ResidualWatch;
import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.operator.RowStencil;
import dev.resistivity.ecmg.internal.single.operator.RowTable;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Conjugate gradients, plain or preconditioned by the diagonal or by a cycle. Memory sets the pace, so a step makes two
 * trips through it. Without a cycle or a stored matrix, A p is worked out twice rather than stored, and for the first
 * steps so is r = f − A u: a fine grid often needs no more, and then never touches the memory for r.
 */
public final class RowConjugateGradients implements Iteration {
    /** The recurrence for r is not trusted below this share of ‖f‖, nor below this share of where it started. */
    private static final double ROUNDING = 1e-15;

    private static final double DEEPEST_FALL = 1e-11;

    /** A run that leaves more than this share of the true residual has stalled. */
    private static final double STALL = 0.7;

    /** After so many steps r is stored and follows the recurrence, which is cheaper and has less rounding noise. */
    private static final int STEPS_WITHOUT_R = 10;

    /** If that noise has by then left r·p above this share of the last r·z, the search direction starts afresh. */
    private static final double SKEW = 0.01;

    private final Operator a;
    private final RowLayout layout;
    private final Sweeps sweeps;
    private final int width;
    private final RowTable weights;
    private final @Nullable RowCycle cycle;
    private final double[] p;

    /** Holds the cycle's result and then A p, if that is stored. */
    private final double @Nullable [] z;

    private double @Nullable [] r;

    private RowConjugateGradients(Operator a, RowTable weights, @Nullable RowCycle cycle) {
        this.a = a;
        this.layout = a.layout();
        this.sweeps = a.sweeps();
        this.width = layout.width();
        this.weights = weights;
        this.cycle = cycle;
        boolean storesAll = cycle != null || a.isStored();
        double[][] vectors = sweeps.vectors(layout, storesAll ? 3 : 1);
        this.p = vectors[0];
        this.z = storesAll ? vectors[1] : null;
        this.r = storesAll ? vectors[2] : null;
    }

    public static Iteration plain(Operator a) {
        return new RowConjugateGradients(a, RowTable.ones(a.layout(), a.sweeps()), null);
    }

    public static Iteration jacobi(Operator a) {
        return new RowConjugateGradients(a, a.inverse(a.entries(RowStencil.CENTRE)), null);
    }

    /** Preconditioned by a V-cycle whose last grid has no more than so many nodes. */
    public static Iteration multigrid(Operator a, int coarsestNodes) {
        return new RowConjugateGradients(a, RowTable.ones(a.layout(), a.sweeps()), RowCycle.bySize(a, coarsestNodes));
    }

    @Override
    public Outcome improve(Rows f, double[] u, Goal goal) {
        ResidualWatch watch = new ResidualWatch(1, STALL, goal.steps());
        for (int runs = 0, steps = 0; ; runs++) {
            Sweeps.Sums squares = sweeps.run(layout, residual(f, u));
            double residual = goal.heard(Math.sqrt(squares.first()));
            Outcome end = watch.judge(runs, steps, residual, residual <= goal.residual());
            if (end != null) {
                return end;
            }
            double wanted = steps == 0 ? goal.residual() : goal.residual() / 2;
            double floor = Math.max(DEEPEST_FALL * residual, Math.min(ROUNDING, residual / 10));
            Run run = new Run(f, u, a.isSingular() ? withoutMean(stored(f, u)) : squares);
            steps += run.until(Math.max(wanted, floor), goal.steps() - steps, goal);
        }
    }

    /** The steps from one true residual to the next. */
    private final class Run extends ConjugateGradients {
        private final Rows f;
        private final double[] u;
        private Sweeps.Sums squares;

        Run(Rows f, double[] u, Sweeps.Sums squares) {
            this.f = f;
            this.u = u;
            this.squares = squares;
        }

        /** Steps until r meets the stop, and returns how often. */
        int until(double stop, int most, Goal goal) {
            for (int step = 1; ; step++) {
                if (r == null && step > STEPS_WITHOUT_R && Math.abs(dot(stored(f, u), p)) > SKEW * rho[0]) {
                    restart();
                }
                double gain = step()[0];
                if (!(gain > 0 && Double.isFinite(gain) && goal.heard(Math.sqrt(squares.first())) > stop)
                        || step == most) {
                    return step;
                }
            }
        }

        /** A diagonal preconditioner is left to the turn; the pass that made r has summed r·z. */
        @Override
        protected double[] precondition() {
            if (cycle == null || r == null || z == null) {
                return new double[] {squares.second()};
            }
            cycle.precondition(r, z);
            return new double[] {dot(r, z)};
        }

        @Override
        protected double[] turn(double[] betas) {
            double beta = betas.length == 0 ? 0 : betas[0];
            double[] v = cycle == null ? r : z;
            Sweeps.Pass turn = v == null
                    ? layout.reading(a.residual(f, u), (j, k, row, sums) -> redirect(beta, row, 0, j, k))
                    : sums -> (j, k) -> redirect(beta, v, layout.at(j, k), j, k);
            return new double[] {
                sweeps.run(layout, turn, RowConjugateGradients.this::energy).first()
            };
        }

        @Override
        protected void descend(double[] alphas) {
            double alpha = alphas[0];
            if (alpha > 0 && Double.isFinite(alpha)) {
                squares = r == null
                        ? sweeps.run(layout, sums -> (j, k) -> move(u, alpha, j, k), residual(f, u))
                        : sweeps.run(layout, advance(u, r, alpha));
            }
        }
    }

    private double[] stored(Rows f, double[] u) {
        if (r == null) {
            r = layout.vector();
            sweeps.store(layout, a.residual(f, u), r);
        }
        return r;
    }

    /** Works out r = f − A u, and keeps it if r is stored. */
    private Sweeps.Pass residual(Rows f, double[] u) {
        return sums -> {
            Rows.Writer residual = a.residual(f, u).open();
            double[] out = r == null ? layout.row() : r;
            return (j, k) -> {
                int at = r == null ? 0 : layout.at(j, k);
                residual.write(j, k, out, at);
                subtract(out, at, 0, out, at, j, k, sums);
            };
        };
    }

    /** Removes the part of a residual that a singular matrix cannot reach. Rounding puts it there. */
    private Sweeps.Sums withoutMean(double[] residual) {
        RowTable ones = RowTable.ones(layout, sweeps);
        double total = sweeps.dot(layout, ones.rows(), residual);
        double mean = total / layout.grid().nodeCount();
        return sweeps.run(
                layout,
                sums -> (j, k) -> subtract(residual, layout.at(j, k), mean, ones.values(), ones.at(j, k), j, k, sums));
    }

    /** u += α p and r −= α A p. */
    private Sweeps.Pass advance(double[] u, double[] residual, double alpha) {
        return sums -> {
            Rows.Writer product = a.times(p).open();
            double[] q = z == null ? layout.row() : z;
            return (j, k) -> {
                int at = layout.at(j, k);
                if (z == null) {
                    product.write(j, k, q, 0);
                }
                subtract(residual, at, alpha, q, z == null ? 0 : at, j, k, sums);
                move(u, alpha, j, k);
            };
        };
    }

    /** r −= α q on the row (j, k), summing r·r and r·(w r). */
    private void subtract(double[] residual, int at, double alpha, double[] q, int qAt, int j, int k, double[] sums) {
        KERNELS.descend(width, residual, at, alpha, q, qAt, weights.values(), weights.at(j, k), sums);
    }

    private void move(double[] u, double alpha, int j, int k) {
        int at = layout.at(j, k);
        KERNELS.combine(width, u, at, 1, u, at, alpha, p, at);
    }

    /** p = β p + w v. */
    private void redirect(double beta, double[] v, int vAt, int j, int k) {
        int at = layout.at(j, k);
        KERNELS.weigh(width, p, at, beta, p, at, 1, weights.values(), weights.at(j, k), v, vAt);
    }

    /** Sums p·A p. */
    private Sweeps.Visitor energy(double[] sums) {
        Rows.Writer product = a.times(p).open();
        double[] q = z == null ? layout.row() : z;
        return (j, k) -> {
            int at = z == null ? 0 : layout.at(j, k);
            product.write(j, k, q, at);
            KERNELS.dot(width, p, layout.at(j, k), q, at, sums);
        };
    }

    private double dot(double[] v, double[] w) {
        return sweeps.run(layout, sums -> (j, k) -> KERNELS.dot(width, v, layout.at(j, k), w, layout.at(j, k), sums))
                .first();
    }
}
