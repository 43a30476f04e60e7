package dev.resistivity.internal.simulation;

import dev.resistivity.internal.earth.Earth;
import dev.resistivity.internal.mesh.Layout;
import dev.resistivity.internal.mesh.Mesh;
import dev.resistivity.internal.model.Injection;
import dev.resistivity.internal.model.Model;
import dev.resistivity.internal.result.GridRun;
import dev.resistivity.internal.result.Result;
import dev.resistivity.internal.result.Volume;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.ForwardSolver.Capability;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulates a model: its readings to the accuracy asked, its fields, and the earths that it is compared with. */
public final class Simulation {
    /** The residual for fields, per unit of accuracy. */
    private static final double FIELD_RESIDUAL = 0.2;

    private final Model model;
    private final Job job;
    private final List<String> notes = new ArrayList<>();
    private final List<Injection> injections;
    private Optional<String> shortfall = Optional.empty();

    /** A grid that a run may solve, and the least memory with which it could, in bytes. */
    public record Forecast(Grid grid, double memory, boolean fits) {}

    /** {@code listener} hears of each grid of the earth itself once it is solved. */
    public Simulation(Model model, ForwardSolver solver, Monitor monitor, Consumer<GridRun> listener) {
        this.model = model;
        job = Job.of(model, solver, monitor, listener);
        boolean canGiveFields = solver.capabilities().contains(Capability.FIELDS);
        injections = canGiveFields ? model.fields() : List.of();
        if (!canGiveFields && !model.fields().isEmpty()) {
            notes.add("warning: the solver '" + model.numerics().solver() + "' gives no fields, so none are written");
        }
    }

    private Request request() {
        Layout layout = job.site().layout();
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
        Mesh mesh = job.mesh(job.firstPadding());
        List<Forecast> forecasts = new ArrayList<>();
        try (Cascade cascade = job.cascade(request())) {
            for (int level = 0;
                    level < Math.min(4, job.options().maxGrids()) && mesh.nodeCount(level) <= Job.MOST_NODES;
                    level++) {
                Grid grid = mesh.flatGrid(level);
                // The grids before add about a seventh.
                double memory = job.memoryFor(grid, cascade.memoryFor(grid)) * 8 / 7;
                forecasts.add(
                        new Forecast(grid, memory, memory <= job.settings().memory()));
            }
        }
        return forecasts;
    }

    public Result run() {
        long start = System.nanoTime();
        Refinement refinement = Refinement.run(job, request());
        Volume volume;
        try (refinement) {
            volume = new Volumes(job, refinement).build(injections, extrapolatesFields());
        }
        shortfall = refinement.shortfall();
        Earth earth = model.earth();
        Optional<double[]> charged =
                earth.isChargeable() ? Optional.of(alike(refinement, earth.charged())) : Optional.empty();
        Optional<double[]> withoutBodies =
                model.design().anomaly() ? Optional.of(alike(refinement, earth.withoutBodies())) : Optional.empty();
        Estimate estimate = refinement.estimate();
        warnOfNearNulls(estimate);
        return new Result(
                model,
                new ReadingTable(model, job.site().layout(), estimate, uniform(refinement))
                        .rows(charged, withoutBodies),
                refinement.runs(),
                volume,
                estimate.worst(),
                shortfall,
                notes,
                job.settings().threads(),
                (System.nanoTime() - start) / 1e9);
    }

    /** A large common potential, as in a tank with insulating walls, makes ordinary readings near-null too. */
    private void warnOfNearNulls(Estimate estimate) {
        long unsure = IntStream.range(0, estimate.nearNull().length)
                .filter(m -> estimate.nearNull()[m] && estimate.relativeErrors()[m] > job.accuracy())
                .count();
        if (unsure > 0) {
            notes.add(
                    "warning: " + unsure + " of " + estimate.nearNull().length
                            + " readings are near-null and miss the accuracy; the worst error and the exit status leave them out, so see their relative_error");
        }
    }

    /** Another earth's readings, extrapolated as the earth's own were. */
    private double[] alike(Refinement refinement, Earth earth) {
        Ascent ascent = job.ascend(earth, refinement.steps());
        if (shortfall.isEmpty()
                && ascent.solution(refinement.steps().size() - 1).outcome().status() != Outcome.Status.CONVERGED) {
            shortfall = Optional.of("the solver did not converge on the charged earth, or on the one without bodies");
        }
        return refinement.extrapolation().apply(ascent.series());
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
        Layout layout = refinement.mesh().site().layout();
        for (int m = 0; m < values.length; m++) {
            if (Math.abs(values[m]) <= 2 * errors[m] + 1e-3 * layout.typicalResistance(m)) {
                values[m] = Double.NaN;
            }
        }
        return values;
    }
}
