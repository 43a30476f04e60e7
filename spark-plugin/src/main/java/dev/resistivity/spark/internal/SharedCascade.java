package dev.resistivity.spark.internal;

import dev.resistivity.ecmg.internal.common.Medium;
import dev.resistivity.solver.Boundary;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** The driver's side of a cascade: posts each grid's problem, has the shares solved, and joins their values. */
final class SharedCascade implements Cascade {
    /** Until values tell better, a measurement is taken to be this share of its halves. */
    private static final double CANCELLATION = 0.02;

    /** Below this tolerance ecmg leaves single precision, which it would not do for the whole measurement either. */
    private static final double SINGLE_PRECISION = 1e-7;

    private static final double DOUBLE_PRECISION = 1e-14;

    private final Cluster cluster;
    private final Request request;
    private final Hire hire;
    private final int tasks;
    private final int perExecutor;
    private final Task.Allowance allowance;
    private final List<Cluster.Posted<Problem>> problems = new ArrayList<>();
    private Plan plan;
    private int climb;
    private long nextMemory;

    SharedCascade(Cluster cluster, Hire hire, Request request) {
        this.cluster = cluster;
        this.hire = hire;
        this.request = request;
        Cluster.Size size = cluster.size(hire.inner().threads());
        tasks = hire.isPart() ? 1 : hire.tasks().orElse(size.executors());
        Split split = new Split(request, tasks, true);
        perExecutor = (split.shares().size() + size.executors() - 1) / size.executors();
        allowance = hire.allowance(size, perExecutor);
        plan = firstPlan(split);
    }

    private Plan firstPlan(Split split) {
        return plan(split, request.tolerance() * (split.hasHalves() ? CANCELLATION : 1));
    }

    private Plan plan(Split split, double tolerance) {
        return new Plan(cluster, request, split, Math.max(tolerance, leastTolerance()), perExecutor);
    }

    private double leastTolerance() {
        double asked = request.tolerance();
        return asked >= SINGLE_PRECISION ? SINGLE_PRECISION : Math.min(asked, DOUBLE_PRECISION);
    }

    @Override
    public Solution solve(Problem problem) {
        if (fields(problem).anyMatch(Field.Function.class::isInstance)) {
            throw new IllegalArgumentException("a problem made of functions cannot travel to an executor; use ecmg");
        }
        if (plan.split.isReciprocal() && !allowsReciprocity(problem)) {
            replace(firstPlan(new Split(request, tasks, false)));
        }
        List<Cluster.Posted<Problem>> climbed = new ArrayList<>(problems);
        Cluster.Posted<Problem> posted = cluster.post(problem);
        climbed.add(posted);
        try {
            Values values = gather(climbed);
            while (values.outcome().status() == Outcome.Status.CONVERGED && tighten(values.values())) {
                values = gather(climbed);
            }
            problems.add(posted);
            hire.inner().monitor().progress(problem.grid(), 1);
            return values;
        } finally {
            if (problems.size() < climbed.size()) {
                posted.withdraw();
                // Some shares may have gone on to the grid that failed.
                climb++;
            }
        }
    }

    /** Returns whether halves cancel more than the plan allowed for, so that it had to be replaced. */
    private boolean tighten(double[] values) {
        double needed = Math.max(plan.split.toleranceFor(values), leastTolerance());
        if (needed < plan.tolerance) {
            replace(plan(plan.split, needed / 4));
            return true;
        }
        return false;
    }

    private void replace(Plan next) {
        plan.release();
        plan = next;
    }

    private Values gather(List<Cluster.Posted<Problem>> climbed) {
        Monitor monitor = hire.inner().monitor();
        if (monitor.isCancelled()) {
            throw new CancellationException();
        }
        List<Values> parts = new ArrayList<>();
        long hungriest = 0;
        for (Answer answer : plan.run(climb, climbed, allowance, !hire.isPart(), monitor::isCancelled)) {
            if (answer instanceof Answer.Solved solved) {
                parts.add(solved.values());
                hungriest = Math.max(hungriest, solved.nextMemory());
            } else if (answer instanceof Answer.Failed failed) {
                failed.raise();
            }
        }
        nextMemory = hungriest;
        return Values.join(parts, plan.split.shares(), request.pairs().size());
    }

    private static Stream<Field> fields(Problem problem) {
        Stream<Field> beta =
                problem.beta() instanceof Coefficient.Scalar scalar ? Stream.of(scalar.field()) : Stream.empty();
        Stream<Field> densities = problem.loads().stream()
                .flatMap(load -> load instanceof Load.Density density ? Stream.of(density.f()) : Stream.empty());
        Stream<Field> faces = problem.boundaries().values().stream()
                .flatMap(face -> Stream.of(data(face), face instanceof Boundary.Robin r ? r.alpha() : Field.ZERO));
        return Stream.concat(beta, Stream.concat(densities, faces));
    }

    /** Data on a face add to every solution. With only Neumann faces, a receiver may have no solution at all. */
    private static boolean allowsReciprocity(Problem problem) {
        Collection<Boundary> faces = problem.boundaries().values();
        return faces.stream().allMatch(face -> data(face).equals(Field.ZERO))
                && !faces.stream().allMatch(Boundary.Neumann.class::isInstance);
    }

    private static Field data(Boundary face) {
        return face instanceof Boundary.Dirichlet dirichlet ? dirichlet.g() : Medium.flux(face);
    }

    /** The hungriest share's need, or that of the fields which come back. */
    @Override
    public long memoryFor(Grid grid) {
        long perShare = nextMemory;
        if (problems.isEmpty()) {
            try (Cascade twin = allowance.prepare(plan.requestOf(0), Monitor.SILENT)) {
                perShare = twin.memoryFor(grid);
            }
        }
        double returned = 8.0
                * grid.nodeCount()
                * request.fields().size()
                * (1 + request.extras().size());
        return Math.max(hire.scaled(perShare, allowance), (long) returned);
    }

    @Override
    public void rewind() {
        problems.forEach(Cluster.Posted::withdraw);
        problems.clear();
        climb++;
    }

    @Override
    public void close() {
        plan.release();
        rewind();
    }
}
