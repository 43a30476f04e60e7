package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.Numerics.MeshOptions;
import dev.resistivity.internal.domain.result.GridRun;
import dev.resistivity.internal.forward.tensor.Conductivity;
import dev.resistivity.internal.forward.tensor.Level;
import dev.resistivity.internal.forward.tensor.NestedGrids;
import dev.resistivity.internal.forward.tensor.halfspace.CorrectionFactors;
import dev.resistivity.internal.forward.tensor.halfspace.HalfSpaceCorrection;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Accuracy on demand: climbs a mesh's grids until every reading's estimated error is small enough. */
public final class Refinement implements AutoCloseable {
    /** The share of the accuracy that the far boundary may take. */
    static final double BOUNDARY_SHARE = 0.1;

    private static final int MOST_WIDENINGS = 5;

    /** A grid of fewer node-solves takes seconds, so nothing is risked to avoid it. */
    private static final double CHEAP_GRID = 4e7;

    /** Two grids may agree by chance, which a third would show. So many readings cannot all be lucky. */
    private static final int MANY_READINGS = 100;

    /** Close-ups replace a grid that fits if they take less than this share of its work. */
    private static final double CLOSE_UP_SHARE = 0.6;

    private final Job job;
    private final NestedGrids mesh;
    private final Cascade cascade;
    private final HalfSpaceCorrection calibration;
    private final Ascent ascent;
    private final List<Step> steps = new ArrayList<>();
    private final List<GridRun> runs = new ArrayList<>();
    private final double padding;

    /** The far boundary's error per measurement, in ohm. */
    private double[] boundary = new double[0];

    private Unseen unseen = Unseen.NOTHING;
    private @Nullable String shortfall;
    private List<Job> closeUps = List.of();

    /** One grid that has been solved. */
    public record Step(Level level, Conductivity conductivity, CorrectionFactors weights) {}

    private Refinement(Job job, Request request, double padding) {
        this.job = job;
        this.padding = padding;
        mesh = job.mesh(padding);
        cascade = job.cascade(request);
        calibration = new HalfSpaceCorrection(job.site(), () -> job.cascade(job.request()), job.parallel());
        ascent = new Ascent(cascade);
    }

    /** Solves the job's earth. The request is the job's own, with whatever else the caller wants of the solutions. */
    public static Refinement run(Job job, Request request) {
        return run(job, request, false);
    }

    /** The same, but it may stop early and leave the last readings to {@link #closeUps}. */
    static Refinement runOrSplit(Job job, Request request) {
        return run(job, request, true);
    }

    private static Refinement run(Job job, Request request, boolean maySplit) {
        double padding = job.firstPadding();
        for (int widening = 0; ; widening++) {
            Refinement refinement = new Refinement(job, request, padding);
            boolean keep = false;
            try {
                double excess = refinement.start() / (BOUNDARY_SHARE * job.accuracy());
                if (excess <= 1.5
                        || widening == MOST_WIDENINGS
                        || job.options().padding().isPresent()) {
                    refinement.climb(maySplit);
                    keep = true;
                    return refinement;
                }
                padding *= Math.min(Math.max(2, Math.pow(excess, 0.7)), 100);
            } catch (OutOfMemoryError full) {
                throw new InputException(
                        "the heap ran out on the first two grids; give the JVM more, or lower `memory`");
            } finally {
                if (!keep) {
                    refinement.close();
                }
            }
        }
    }

    /** Solves the base grid, and returns the worst relative error that the far boundary causes. */
    private double start() {
        Optional<String> obstacle = obstacle(1);
        if (obstacle.isPresent()) {
            throw new InputException("an error estimate needs two grids, but the second " + obstacle.get());
        }
        step();
        Measurements layout = job.site().layout();
        boundary = FarBoundary.probe(
                layout, steps.get(0).level(), steps.get(0).conductivity(), job.solver(), job.settings());
        double[] readings = ascent.series().get(0);
        double[] errors = boundaryErrors();
        double worst = 0;
        for (int m = 0; m < boundary.length; m++) {
            worst = ascent.isNearNull(m, readings[m]) ? worst : Math.max(worst, errors[m]);
        }
        return worst;
    }

    private void climb(boolean maySplit) {
        job.listener().accept(runs.get(0));
        MeshOptions options = job.options();
        int least = Math.min(Math.max(options.minGrids(), leastGrids()), options.maxGrids());
        step();
        while (shortfall == null) {
            int next = steps.size();
            Outcome outcome = runs.get(next - 1).outcome();
            Optional<String> obstacle = obstacle(next);
            double worst = runs.get(next - 1).worstError();
            boolean mayStop = next >= least || obstacle.isPresent();
            if (outcome.status() != Outcome.Status.CONVERGED) {
                shortfall = "the solver did not converge on grid " + next + " ("
                        + outcome.status().name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
            } else if (worst <= job.accuracy() && mayStop) {
                return;
            } else if (next >= least && isBoundaryAtFault()) {
                shortfall = "the buried boundary is too near; raise mesh.padding, or leave it out";
            } else if (next >= least
                    && unseen.isHopeless()
                    && Estimate.of(ascent, extrapolation(), boundaryErrors()).worst() < worst - job.accuracy()) {
                shortfall = "finer grids would not help";
            } else if (next == options.maxGrids()) {
                shortfall = "mesh.max-grids allows no more than " + next + " grids";
            } else if (obstacle.isPresent()) {
                SubSurveyPlanner.Plan plan = maySplit ? planCloseUps() : SubSurveyPlanner.Plan.NONE;
                closeUps = plan.jobs();
                shortfall = plan.coversAll() ? null : "the next grid " + obstacle.get();
                return;
            } else if (maySplit && mayStop && closeUpsAreCheaper()) {
                return;
            } else {
                stepIfRoom();
            }
        }
    }

    /** Adopts close-ups if they are a better way on than a grid that fits. */
    private boolean closeUpsAreCheaper() {
        double whole =
                SubSurveyPlanner.work(mesh.nodeCount(steps.size()), job.site().layout());
        SubSurveyPlanner.Plan plan = whole > CHEAP_GRID ? planCloseUps() : SubSurveyPlanner.Plan.NONE;
        boolean cheaper = plan.coversAll() && plan.work() < CLOSE_UP_SHARE * whole;
        closeUps = cheaper ? plan.jobs() : List.of();
        return cheaper;
    }

    private SubSurveyPlanner.Plan planCloseUps() {
        int next = steps.size();
        // The last grid's need per node errs on the safe side, as a close-up holds fewer fields.
        int sized = mesh.nodeCount(next) <= Job.MOST_NODES ? next : next - 1;
        double room = mesh.nodeCount(sized) * job.settings().memory() / memoryFor(mesh.flatGrid(sized));
        return new SubSurveyPlanner(job, estimate(), next, padding / job.firstPadding(), Math.min(room, Job.MOST_NODES))
                .plan(!mesh.fitsInterfaces());
    }

    private int leastGrids() {
        Measurements layout = job.site().layout();
        boolean dear = mesh.nodeCount(2) * layout.loadCount() > CHEAP_GRID;
        return dear && layout.measurementCount() >= MANY_READINGS && mesh.fitsInterfaces() ? 2 : 3;
    }

    /** Whether finer grids could not help, because what is left is the boundary's error. */
    private boolean isBoundaryAtFault() {
        return Estimate.of(ascent, extrapolation(), unresolvedErrors()).worst() <= job.accuracy() / 2;
    }

    /** Why a level cannot be solved, as the end of a sentence. */
    private Optional<String> obstacle(int level) {
        if (mesh.nodeCount(level) > Job.MOST_NODES) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "would have %,.0f nodes, and the limit is %,.0f",
                    mesh.nodeCount(level),
                    Job.MOST_NODES));
        }
        Grid grid = mesh.flatGrid(level);
        double needed = memoryFor(grid);
        return needed <= job.settings().memory()
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "(%,d nodes) needs %,.0f MB, and %,.0f MB are allowed; %s",
                        grid.nodeCount(),
                        Math.ceil(needed / 1e6),
                        job.settings().memory() / 1e6,
                        job.memoryAdvice()));
    }

    private double memoryFor(Grid grid) {
        return job.memoryFor(grid, Math.max(cascade.memoryFor(grid), calibration.memoryFor(grid)));
    }

    private void stepIfRoom() {
        try {
            step();
        } catch (OutOfMemoryError full) {
            shortfall = "the heap ran out on grid " + (steps.size() + 1) + "; give the JVM more, or lower `memory`";
        }
    }

    private void step() {
        long start = System.nanoTime();
        Level level = mesh.level(steps.size());
        Conductivity conductivity = job.conductivity(job.site().earth(), level);
        CorrectionFactors weights = calibration.next(level);
        Outcome outcome =
                ascent.step(level, conductivity.coefficient(), weights).outcome();
        if (!Arrays.stream(ascent.series().get(steps.size())).allMatch(Double::isFinite)) {
            throw new IllegalStateException("the solver broke down on the grid " + level.grid() + ": " + outcome);
        }
        steps.add(new Step(level, conductivity, weights));
        if (steps.size() >= 2) {
            unseen = unseen.update(job, steps, ascent);
        }
        Estimate estimate = steps.size() < 2 ? null : estimate();
        runs.add(new GridRun(
                level.grid(),
                outcome.and(weights.outcome()),
                (System.nanoTime() - start) / 1e9,
                estimate == null ? Double.NaN : estimate.worst(),
                estimate == null ? Double.NaN : estimate.median()));
        // The base grid is told of once it is certain to stay.
        if (steps.size() > 1) {
            job.listener().accept(runs.get(runs.size() - 1));
        }
    }

    public NestedGrids mesh() {
        return mesh;
    }

    /** The grids solved, coarsest first; at least two. */
    public List<Step> steps() {
        return List.copyOf(steps);
    }

    public List<GridRun> runs() {
        return List.copyOf(runs);
    }

    public Ascent ascent() {
        return ascent;
    }

    public Extrapolation extrapolation() {
        return Extrapolation.fit(ascent.series(), mesh);
    }

    /** Per measurement, the far boundary's relative error. */
    public double[] boundaryErrors() {
        double[] readings = ascent.series().get(steps.size() - 1);
        double[] errors = new double[boundary.length];
        // The calibration's uniform earth ends at the same faces.
        Arrays.setAll(
                errors,
                m -> Math.max(
                        boundary[m] / Math.max(Math.abs(readings[m]), Double.MIN_NORMAL),
                        FarBoundary.uniformError(job.site().layout(), m, padding)));
        return errors;
    }

    /** Per measurement, the relative error from thin bodies and terrain that the last grid does not resolve. */
    public double[] unresolvedErrors() {
        return unseen.addedTo(new double[boundary.length]);
    }

    public Estimate estimate() {
        return Estimate.of(ascent, extrapolation(), unseen.addedTo(boundaryErrors()));
    }

    /** The surveys that must still be solved for the accuracy to be reached, hardest first. */
    List<Job> closeUps() {
        return closeUps;
    }

    /** Why the accuracy was not reached, if it was not. */
    public Optional<String> shortfall() {
        return Optional.ofNullable(shortfall).map(reason -> reason + unseen.advice(job));
    }

    /** Frees the solvers. The readings and estimates stay. */
    @Override
    public void close() {
        cascade.close();
        calibration.close();
    }
}
