package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.model.Numerics.MeshOptions;
import dev.resistivity.internal.domain.result.GridRun;
import dev.resistivity.internal.forward.tensor.Conductivity;
import dev.resistivity.internal.forward.tensor.GridDesign;
import dev.resistivity.internal.forward.tensor.Level;
import dev.resistivity.internal.forward.tensor.NestedGrids;
import dev.resistivity.internal.forward.tensor.Parallel;
import dev.resistivity.internal.forward.tensor.Site;
import dev.resistivity.internal.forward.tensor.halfspace.HalfSpaceCorrection;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.ForwardSolver.Capability;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * What to solve, how well, and with what.
 *
 * @param settings with the memory for the whole job
 * @param tolerance the iteration error allowed in a reading
 * @param followsGridded whether each of our cells must lie within one cell of the earth's gridded model
 * @param listener hears of each grid once it is solved
 */
public record Job(
        Site site,
        Numerics numerics,
        ForwardSolver solver,
        Settings settings,
        double tolerance,
        boolean followsGridded,
        Consumer<GridRun> listener) {
    static final double MOST_NODES = 1e8;

    /** A grid and all those before it, over that grid alone: 1 + 1/8 + 1/64 + … */
    static final double WITH_GRIDS_BEFORE = 8.0 / 7;

    /** The share of the accuracy that iteration may take. */
    private static final double ITERATION_SHARE = 0.07;

    /** Bytes per node that the host holds for conductivities. */
    private static final int HOST_BYTES = 64;

    public Job {
        if (!site.earth().isFlat() && !solver.capabilities().contains(Capability.SHIFTED_GRID)) {
            throw new InputException("the solver '" + numerics.solver() + "' cannot follow terrain; use ecmg");
        }
    }

    public static Job of(Model model, ForwardSolver solver, Monitor monitor, Consumer<GridRun> listener) {
        Numerics numerics = model.numerics();
        List<Integer> injected = new ArrayList<>();
        for (Injection injection : model.fields()) {
            injected.addAll(List.of(injection.a(), injection.b()));
        }
        Settings defaults = Settings.defaults();
        Settings settings = new Settings(
                numerics.threads().orElse(defaults.threads()),
                Math.min(numerics.memory().orElse(Long.MAX_VALUE), defaults.memory()),
                numerics.solverOptions(),
                monitor);
        Site site = Site.of(
                model.earth(),
                new Measurements(model, injected),
                numerics.mesh().azimuth());
        return new Job(site, numerics, solver, settings, ITERATION_SHARE * numerics.accuracy(), false, listener);
    }

    /** Some of the measurements as a survey of their own, whose grids nobody hears of. */
    Job closeUp(int[] measurements) {
        Site part = Site.of(
                site.earth(), site.layout().only(measurements), options().azimuth());
        return new Job(part, numerics, solver, settings, tolerance, followsGridded, run -> {});
    }

    Job withGrids(int fewest, int most) {
        return new Job(site, numerics.withGrids(fewest, most), solver, settings, tolerance, followsGridded, listener);
    }

    double accuracy() {
        return numerics.accuracy();
    }

    MeshOptions options() {
        return numerics.mesh();
    }

    public Parallel parallel() {
        return new Parallel(settings.threads());
    }

    /** How to get more memory, as the end of a sentence. */
    String memoryAdvice() {
        return numerics.memory().orElse(Long.MAX_VALUE) <= settings.memory()
                ? "raise `memory` if the machine has more"
                : "that is what the Java heap leaves, which -Xmx in RESISTIVITY_JAVA_OPTS raises";
    }

    double firstPadding() {
        return options()
                .padding()
                .orElseGet(() -> FarBoundary.firstPadding(site, Refinement.BOUNDARY_SHARE * accuracy()));
    }

    NestedGrids mesh(double padding) {
        return GridDesign.design(site, options(), padding, followsGridded);
    }

    /** The layout's readings and nothing else. */
    public Request request() {
        return Request.measuring(site.layout().pairs(), tolerance, options().maxGrids());
    }

    private int cascades() {
        return 1 + HalfSpaceCorrection.cascades(site);
    }

    /** A cascade with its share of the memory. */
    public Cascade cascade(Request request) {
        try {
            return solver.prepare(request, settings.withMemory(Math.max(settings.memory() / 10 * 9 / cascades(), 1)));
        } catch (IllegalArgumentException refusal) {
            throw new InputException("solver " + numerics.solver() + ": " + refusal.getMessage());
        }
    }

    /** Solves another earth on grids that are known, with their weights, so that most errors cancel in a comparison. */
    Ascent ascend(Earth earth, List<Refinement.Step> steps) {
        try (Cascade cascade = cascade(Request.measuring(site.layout().pairs(), tolerance, steps.size()))) {
            Ascent ascent = new Ascent(cascade);
            for (Refinement.Step step : steps) {
                ascent.step(step.level(), conductivity(earth, step.level()).coefficient(), step.weights());
            }
            return ascent;
        }
    }

    /** The memory that the job needs for a grid, if the hungriest of its cascades needs so much. */
    double memoryFor(Grid grid, long perCascade) {
        double solvers = (double) perCascade * cascades();
        return Math.max(solvers / 0.9, solvers + (double) HOST_BYTES * grid.nodeCount());
    }

    Conductivity conductivity(Earth earth, Level level) {
        Conductivity conductivity = Conductivity.of(earth, site, level.grid(), parallel());
        if ((conductivity.isTensor() || !site.anisotropy().isIsotropic())
                && !solver.capabilities().contains(Capability.TENSOR_COEFFICIENT)) {
            throw new InputException("the solver '" + numerics.solver()
                    + "' takes no tensors, which anisotropy and curved bodies need; use ecmg");
        }
        return conductivity;
    }
}
