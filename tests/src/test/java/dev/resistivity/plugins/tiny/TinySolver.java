package dev.resistivity.plugins.tiny;

import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** About the least that a solver can be: Jacobi-preconditioned CG from zero, a source at a time, to rounding. */
public final class TinySolver implements ForwardSolver {
    private static final double RESIDUAL = 1e-12;
    private static final int MOST_STEPS = 20_000;

    @Override
    public String description() {
        return "Conjugate gradients on each grid by itself.";
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of();
    }

    @Override
    public Cascade prepare(Request request, Settings settings) {
        if (!settings.options().isEmpty()
                || !request.fields().isEmpty()
                || !request.extras().isEmpty()) {
            throw new IllegalArgumentException("tiny takes no options, and gives nothing but measurements");
        }
        return new Climb(request.pairs(), settings.monitor());
    }

    private record Values(
            @Override Outcome outcome,
            @Override double[] values,
            @Override double[] errors) implements Solution {}

    private static final class Climb implements Cascade {
        private final Pairs pairs;
        private final Monitor monitor;
        private Grid before;

        Climb(Pairs pairs, Monitor monitor) {
            this.pairs = pairs;
            this.monitor = monitor;
        }

        @Override
        public Solution solve(Problem problem) {
            Grid grid = problem.grid();
            if (before != null && !grid.refines(before)) {
                throw new IllegalArgumentException(grid + " does not refine " + before);
            }
            before = grid;
            Matrix matrix = new Matrix(problem);
            Outcome outcome = new Outcome(Outcome.Status.CONVERGED, 0, 0);
            double[] values = new double[pairs.size()];
            double[] u = {};
            for (int pair = 0; pair < values.length; pair++) {
                if (pair == 0 || pairs.source(pair) != pairs.source(pair - 1)) {
                    u = new double[grid.nodeCount()];
                    outcome = outcome.and(iterate(matrix, vector(problem, pairs.source(pair)), u));
                    monitor.progress(grid, (double) pair / values.length);
                }
                values[pair] = dot(vector(problem, pairs.receiver(pair)), u);
            }
            return new Values(outcome, values, new double[values.length]);
        }

        /** Solves Au = r, turning r into the residual. */
        private Outcome iterate(Matrix matrix, double[] r, double[] u) {
            double start = dot(r, r);
            double[] p = new double[u.length];
            double last = 1;
            int step = 0;
            for (; step < MOST_STEPS && dot(r, r) > RESIDUAL * RESIDUAL * start; step++) {
                if (monitor.isCancelled()) {
                    throw new CancellationException();
                }
                double[] z = matrix.overDiagonal(r);
                double energy = dot(r, z);
                for (int n = 0; n < p.length; n++) {
                    p[n] = z[n] + energy / last * p[n];
                }
                last = energy;
                double[] q = matrix.times(p);
                double length = energy / dot(p, q);
                for (int n = 0; n < p.length; n++) {
                    u[n] += length * p[n];
                    r[n] -= length * q[n];
                }
            }
            return new Outcome(
                    step < MOST_STEPS ? Outcome.Status.CONVERGED : Outcome.Status.OUT_OF_ITERATIONS,
                    step,
                    start > 0 ? Math.sqrt(dot(r, r) / start) : 0);
        }

        @Override
        public long memoryFor(Grid grid) {
            return 8L * (27 + 5) * grid.nodeCount();
        }

        @Override
        public void rewind() {
            before = null;
        }

        @Override
        public void close() {}
    }

    private static double[] vector(Problem problem, int load) {
        if (!(problem.loads().get(load) instanceof Load.Nodal nodal)) {
            throw new IllegalArgumentException("tiny takes only nodal loads");
        }
        double[] f = new double[problem.grid().nodeCount()];
        for (int entry = 0; entry < nodal.nodes().length; entry++) {
            f[nodal.nodes()[entry]] += nodal.values()[entry];
        }
        return f;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n] * b[n];
        }
        return sum;
    }
}
