package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.GridRun;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.tensor.NestedGrids;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.ForwardSolver.Capability;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Request;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** Simulates a model: its readings to the accuracy asked, its fields, and the earths that it is compared with. */
public final class Simulator {
    /** The residual for fields, per unit of accuracy. */
    private static final double FIELD_RESIDUAL = 0.2;

    private final Model model;
    private final Job job;
    private final List<String> notes = new ArrayList<>();
    private final List<Injection> injections;

    /** A grid that a run may solve, and the least memory with which it could, in bytes. */
    public record Forecast(Grid grid, double memory, boolean fits) {}

    /** {@code listener} hears of each grid of the earth itself once it is solved. */
    public Simulator(Model model, ForwardSolver solver, Monitor monitor, Consumer<GridRun> listener) {
        this.model = model;
        job = Job.of(model, solver, monitor, listener);
        boolean canGiveFields = solver.capabilities().contains(Capability.FIELDS);
        injections = canGiveFields ? model.fields() : List.of();
        if (!canGiveFields && !model.fields().isEmpty()) {
            notes.add("warning: the solver '" + model.numerics().solver() + "' gives no fields, so none are written");
        }
    }

    private Request request() {
        Measurements layout = job.site().layout();
        List<Integer> poles = injections.stream()
                .flatMap(injection -> Stream.of(injection.a(), injection.b()))
                .filter(electrode -> electrode > 0)
                .map(layout::load)
                .distinct()
                .toList();
        Request request = job.request().withFields(poles, FIELD_RESIDUAL * job.accuracy());
        return extrapolatesFields() && !poles.isEmpty() ? request.withExtras(Request.Extra.EXTRAPOLATED) : request;
    }

    private boolean extrapolatesFields() {
        return job.solver().capabilities().contains(Capability.EXTRAPOLATION);
    }

    /** The first four grids, or fewer if the model allows no more, without solving anything. */
    public List<Forecast> forecast() {
        NestedGrids mesh = job.mesh(job.firstPadding());
        List<Forecast> forecasts = new ArrayList<>();
        try (Cascade cascade = job.cascade(request())) {
            for (int level = 0;
                    level < Math.min(4, job.options().maxGrids()) && mesh.nodeCount(level) <= Job.MOST_NODES;
                    level++) {
                Grid grid = mesh.flatGrid(level);
                double memory = job.memoryFor(grid, cascade.memoryFor(grid)) * Job.WITH_GRIDS_BEFORE;
                forecasts.add(
                        new Forecast(grid, memory, memory <= job.settings().memory()));
            }
        }
        return forecasts;
    }

    /** {@code listener} hears of each close-up once it is solved, and of how many are still to come. */
    public Result run(ObjIntConsumer<SubSurvey> listener) {
        long start = System.nanoTime();
        Overview overview = overview();
        List<SubSurvey> closeUps = new ArrayList<>();
        Findings findings = overview.findings();
        Deque<Job> pending = new ArrayDeque<>(overview.closeUps());
        while (!pending.isEmpty()) {
            Job planned = pending.remove();
            // Once one has failed, the run will fall short, and the rest get no more than was planned.
            int fewest = planned.options().minGrids();
            Job part = findings.shortfall().isPresent() ? planned.withGrids(fewest, fewest) : planned;
            Refinement refinement = Refinement.runOrSplit(part, part.request());
            refinement.close();
            pending.addAll(refinement.closeUps());
            findings = findings.improvedBy(Findings.of(model, part, refinement), job.accuracy());
            Measurements layout = part.site().layout();
            SubSurvey closeUp = new SubSurvey(layout.measurementCount(), layout.loadCount(), refinement.runs());
            closeUps.add(closeUp);
            listener.accept(closeUp, pending.size());
        }
        warnOfNearNulls(findings.rows());
        // A later close-up may have made good what an earlier one missed.
        Optional<String> shortfall = findings.worstError() <= job.accuracy()
                ? overview.findings().shortfall()
                : findings.shortfall().or(() -> Optional.of("close-ups could not settle the last readings"));
        if (overview.runs().size() < job.options().minGrids() && shortfall.isEmpty()) {
            notes.add("warning: mesh.min-grids asks for " + job.options().minGrids() + " grids, but only "
                    + overview.runs().size() + " fit");
        }
        return new Result(
                model,
                findings.rows(),
                overview.runs(),
                closeUps,
                overview.volume(),
                findings.worstError(),
                shortfall,
                notes,
                job.settings().threads(),
                (System.nanoTime() - start) / 1e9);
    }

    /** What is kept of the whole survey's grids, so that close-ups have the memory. */
    private record Overview(Findings findings, List<GridRun> runs, Volume volume, List<Job> closeUps) {}

    private Overview overview() {
        Refinement refinement = Refinement.runOrSplit(job, request());
        Volume volume;
        try (refinement) {
            volume = new Volumes(job, refinement).build(injections, extrapolatesFields());
        }
        return new Overview(Findings.of(model, job, refinement), refinement.runs(), volume, refinement.closeUps());
    }

    /** A large common potential, as in a tank with insulating walls, makes ordinary readings near-null too. */
    private void warnOfNearNulls(List<SimulatedReading> rows) {
        long unsure = rows.stream()
                .filter(row -> row.isNearNull() && row.relativeError() > job.accuracy())
                .count();
        if (unsure > 0) {
            notes.add(
                    "warning: " + unsure + " of " + job.site().layout().measurementCount()
                            + " readings are near-null and miss the accuracy; the worst error and the exit status leave them out, so see their relative_error");
        }
    }

    /** Under terrain, what 1 ohm m would read, or NaN where the grids cannot tell that from zero; else nothing. */
    public static double[] uniform(Refinement refinement) {
        List<double[]> series = refinement.steps().stream()
                .map(step -> step.weights().uniform())
                .toList();
        if (series.get(0).length == 0) {
            return new double[0];
        }
        Extrapolation extrapolation = Extrapolation.fit(series, refinement.mesh());
        double[] values = extrapolation.apply(series);
        double[] errors = extrapolation.errors(series, new boolean[values.length]);
        Measurements layout = refinement.mesh().site().layout();
        for (int m = 0; m < values.length; m++) {
            if (Math.abs(values[m]) <= 2 * errors[m] + 1e-3 * layout.typicalResistance(m)) {
                values[m] = Double.NaN;
            }
        }
        return values;
    }
}
