package dev.resistivity.ecmg.internal.single.iteration;

import static dev.resistivity.ecmg.internal.single.kernel.Kernels.KERNELS;

import dev.resistivity.ecmg.internal.single.operator.Operator;
import dev.resistivity.ecmg.internal.single.operator.RowTable;
import dev.resistivity.ecmg.internal.single.operator.Stencil;
import dev.resistivity.ecmg.internal.single.rows.Layout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Conjugate gradients, plain or preconditioned by the diagonal or by a cycle. Memory sets the pace, so a step makes two
 * trips through it, and A p is worked out twice rather than stored unless the matrix itself is stored.
 */
public final class ConjugateGradients implements Iteration {
    /** The recurrence for r is not trusted below this share of ‖f‖, nor below this share of where it started. */
    private static final double ROUNDING = 1e-15;

    private static final double DEEPEST_FALL = 1e-11;

    /** A run that leaves more than this share of the true residual has stalled. */
    private static final double STALL = 0.7;

    private final Operator a;
    private final Layout layout;
    private final Sweeps sweeps;
    private final int width;
    private final RowTable weights;
    private final @Nullable Cycle cycle;
    private final double[] r;
    private final double[] p;

    /** Holds the cycle's result and then A p. It is r itself where neither is stored. */
    private final double[] z;

    private final boolean storesProduct;

    private ConjugateGradients(Operator a, RowTable weights, @Nullable Cycle cycle) {
        this.a = a;
        this.layout = a.layout();
        this.sweeps = a.sweeps();
        this.width = layout.width();
        this.weights = weights;
        this.cycle = cycle;
        this.storesProduct = cycle != null || a.isStored();
        double[][] vectors = sweeps.vectors(layout, storesProduct ? 3 : 2);
        this.p = vectors[0];
        this.r = vectors[1];
        this.z = vectors[vectors.length - 1];
    }

    public static Iteration plain(Operator a) {
        return new ConjugateGradients(a, RowTable.ones(a.layout(), a.sweeps()), null);
    }

    public static Iteration jacobi(Operator a) {
        return new ConjugateGradients(a, a.inverse(a.entries(Stencil.CENTRE)), null);
    }

    /** Preconditioned by a V-cycle whose last grid has no more than so many nodes. */
    public static Iteration multigrid(Operator a, int coarsestNodes) {
        return new ConjugateGradients(a, RowTable.ones(a.layout(), a.sweeps()), Cycle.bySize(a, coarsestNodes));
    }

    @Override
    public Outcome improve(Rows f, double[] u, Goal goal) {
        int steps = 0;
        double previous = Double.POSITIVE_INFINITY;
        while (true) {
            Sweeps.Sums squares = restart(f, u);
            double residual = Math.sqrt(squares.first()) / goal.scale();
            goal.listener().accept(residual);
            if (!Double.isFinite(residual)) {
                return new Outcome(Outcome.Status.DIVERGED, steps, Double.POSITIVE_INFINITY);
            } else if (residual <= goal.residual()) {
                return new Outcome(Outcome.Status.CONVERGED, steps, residual);
            } else if (steps >= goal.steps()) {
                return new Outcome(Outcome.Status.OUT_OF_ITERATIONS, steps, residual);
            } else if (residual > STALL * previous) {
                return new Outcome(Outcome.Status.STALLED, steps, residual);
            }
            double wanted = steps == 0 ? goal.residual() : goal.residual() / 2;
            double floor = Math.max(DEEPEST_FALL * residual, Math.min(ROUNDING, residual / 10));
            steps += run(
                    u, a.isSingular() ? withoutMean() : squares, Math.max(wanted, floor), goal.steps() - steps, goal);
            previous = residual;
        }
    }

    /** Steps until the recurrence for r meets the stop, and returns how often. */
    private int run(double[] u, Sweeps.Sums start, double stop, int most, Goal goal) {
        Sweeps.Sums squares = start;
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 1; ; step++) {
            double rz = cycle == null ? squares.second() : precondition(cycle);
            double alpha = rz / turn(rz / previous);
            if (!(alpha > 0 && Double.isFinite(alpha))) {
                return step;
            }
            squares = advance(u, alpha);
            previous = rz;
            double residual = Math.sqrt(squares.first()) / goal.scale();
            goal.listener().accept(residual);
            if (!(residual > stop) || step == most) {
                return step;
            }
        }
    }

    /** r = f − A u. Like the two below, returns r·r and r·(w r). */
    private Sweeps.Sums restart(Rows f, double[] u) {
        return sweeps.run(layout, sums -> {
            Rows.Writer residual = a.residual(f, u).open();
            return (j, k) -> {
                int at = layout.at(j, k);
                residual.write(j, k, r, at);
                KERNELS.descend(width, r, at, 0, r, at, weights.values(), weights.at(j, k), sums);
            };
        });
    }

    /** Removes the part of r that a singular matrix cannot reach. Rounding puts it there. */
    private Sweeps.Sums withoutMean() {
        RowTable ones = RowTable.ones(layout, sweeps);
        double total = sweeps.run(
                        layout,
                        sums -> (j, k) -> KERNELS.dot(width, r, layout.at(j, k), ones.values(), ones.at(j, k), sums))
                .first();
        double mean = total / layout.grid().nodeCount();
        return sweeps.run(
                layout,
                sums -> (j, k) -> KERNELS.descend(
                        width,
                        r,
                        layout.at(j, k),
                        mean,
                        ones.values(),
                        ones.at(j, k),
                        weights.values(),
                        weights.at(j, k),
                        sums));
    }

    /** u += α p and r −= α A p. */
    private Sweeps.Sums advance(double[] u, double alpha) {
        return sweeps.run(layout, sums -> {
            Rows.Writer product = a.times(p).open();
            double[] q = storesProduct ? z : layout.row();
            return (j, k) -> {
                int at = layout.at(j, k);
                if (!storesProduct) {
                    product.write(j, k, q, 0);
                }
                KERNELS.descend(
                        width, r, at, alpha, q, storesProduct ? at : 0, weights.values(), weights.at(j, k), sums);
                KERNELS.combine(width, u, at, 1, u, at, alpha, p, at);
            };
        });
    }

    /** z = B r, returning r·z. */
    private double precondition(Cycle b) {
        b.solve(layout.rows(r), z);
        return sweeps.run(layout, sums -> (j, k) -> KERNELS.dot(width, r, layout.at(j, k), z, layout.at(j, k), sums))
                .first();
    }

    /** p = β p + the preconditioned residual, returning p·A p. */
    private double turn(double beta) {
        double[] source = cycle == null ? r : z;
        Sweeps.Pass direction = sums -> (j, k) -> {
            int at = layout.at(j, k);
            KERNELS.weigh(width, p, at, beta, p, at, 1, weights.values(), weights.at(j, k), source, at);
        };
        Sweeps.Pass energy = sums -> {
            Rows.Writer product = a.times(p).open();
            double[] q = storesProduct ? z : layout.row();
            return (j, k) -> {
                int at = layout.at(j, k);
                product.write(j, k, q, storesProduct ? at : 0);
                KERNELS.dot(width, p, at, q, storesProduct ? at : 0, sums);
            };
        };
        return sweeps.run(layout, direction, energy).first();
    }
}
