package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.MergedCells;
import dev.resistivity.internal.domain.model.Injection;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.tensor.grid.Averaging;
import dev.resistivity.internal.forward.tensor.grid.Conductivity;
import dev.resistivity.internal.forward.tensor.grid.GridDesign;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.internal.forward.tensor.grid.Steps;
import dev.resistivity.internal.forward.tensor.halfspace.HalfSpaceCorrection;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.ForwardSolver.Capability;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A job as tensor grids see it: its site, what it asks of the solver, and the memory that takes.
 *
 * @param merged the parameter cells that its grids follow
 * @param margin of the cells that are not merged, over the first
 */
record GridJob(Job job, Site site, ForwardSolver solver, Optional<MergedCells> merged, double margin) {
    /** Bytes per node that the host holds for conductivities. */
    private static final int HOST_BYTES = 64;

    /** The least residual that floats reach. */
    private static final double LEAST_RESIDUAL = 1e-7;

    GridJob(Job job, ForwardSolver solver) {
        this(job, solver, 1);
    }

    GridJob(Job job, ForwardSolver solver, double margin) {
        this(job, solver, job.cells().map(cells -> FarCells.choose(job, cells, margin)), margin);
    }

    private GridJob(Job job, ForwardSolver solver, Optional<MergedCells> merged, double margin) {
        this(
                job,
                Site.of(
                        seen(job.earth().earth(), merged),
                        job.measurements(),
                        job.options().azimuth(),
                        job.cells()),
                solver,
                merged,
                margin);
        require(site.earth().isFlat() || can(Capability.SHIFTED_GRID), "cannot follow terrain");
        require(!job.isSensitive() || can(Capability.PRODUCTS), "gives no sensitivities");
    }

    private static Earth seen(Earth earth, Optional<MergedCells> merged) {
        return merged.map(cells -> FarCells.merge(earth, cells)).orElse(earth);
    }

    boolean mergesCells() {
        return merged.filter(MergedCells::mergesAny).isPresent();
    }

    /** With a margin of whole parameter cells that is so many times wider. */
    GridJob mergingLess(double factor) {
        return new GridJob(job, solver, factor * margin);
    }

    private void require(boolean holds, String lack) {
        if (!holds) {
            throw new InputException("the solver '" + job.numerics().solver() + "' " + lack + "; use ecmg");
        }
    }

    boolean can(Capability capability) {
        return solver.capabilities().contains(capability);
    }

    double firstPadding() {
        return job.options()
                .padding()
                .orElseGet(() -> FarBoundary.firstPadding(site, FittedConstants.BOUNDARY_SHARE * job.accuracy()));
    }

    /** Small steps would magnify the jitter of cut cells, and add to a number of grids that is fixed. */
    NestedGrids grids(double padding) {
        NestedGrids grids = halvings(padding);
        boolean isFree = job.options().minGrids() < job.options().maxGrids();
        return isFree && grids.fitsInterfaces() && solver.takesSmallSteps() ? grids.inSmallSteps() : grids;
    }

    NestedGrids halvings(double padding) {
        return GridDesign.design(
                site, job.options(), padding, merged.map(MergedCells::cells), job.wanted() == Job.Wanted.STEPS);
    }

    /** The currents whose fields the solver can give. */
    List<Injection> fields() {
        return can(Capability.FIELDS) ? job.fields() : List.of();
    }

    /** The readings and nothing else, on at most so many grids. */
    Request readings(int grids) {
        return Request.measuring(job.measurements().pairs(), job.tolerance(), grids);
    }

    private Request readings(NestedGrids nested, int grids) {
        double share =
                nested.steps() == Steps.HALVINGS || !nested.hasEdges() ? 1 : FittedConstants.ITERATION_IN_SMALL_STEPS;
        return Request.measuring(job.measurements().pairs(), share * job.tolerance(), grids);
    }

    /** While the grids are chosen, the memory of the fields behind sensitivities counts but their accuracy does not. */
    Request whileRefining(NestedGrids nested) {
        Request request = readings(nested, nested.steps().gridsFor(job.options().maxGrids()));
        return job.isSensitive() ? keeping(request, 0.9) : withFields(request);
    }

    /** With the fields that the volume shows. */
    Request withFields(Request readings) {
        List<Integer> poles = fields().stream()
                .flatMap(injection -> Stream.of(injection.a(), injection.b()))
                .filter(electrode -> electrode > 0)
                .map(job.measurements()::load)
                .distinct()
                .toList();
        Request request = readings.withFields(poles, FittedConstants.FIELD_RESIDUAL * job.accuracy());
        return can(Capability.EXTRAPOLATION) && !poles.isEmpty()
                ? request.withExtras(Request.Extra.EXTRAPOLATED)
                : request;
    }

    Request whenFrozen(NestedGrids nested, int grids) {
        double residual = Math.max(FittedConstants.PRODUCT_RESIDUAL * job.tolerance(), LEAST_RESIDUAL);
        return job.isSensitive() ? keeping(readings(nested, grids), residual) : readings(nested, grids);
    }

    private static Request keeping(Request request, double residual) {
        return request.withFields(List.of(), residual).withExtras(Request.Extra.PRODUCTS);
    }

    HalfSpaceCorrection correction() {
        return new HalfSpaceCorrection(
                site, this::cascade, job.tolerance(), job.settings().threads());
    }

    /** The bytes that a solver may take. */
    long solverMemory() {
        return Math.max(job.settings().memory() / 10 * 9, 1);
    }

    Cascade cascade(Request request) {
        return cascade(request, solverMemory());
    }

    /** For a solve aside, which the user does not hear of. */
    Cascade silentCascade(Request request) {
        return cascade(request, job.settings().withMemory(solverMemory()).withMonitor(Monitor.SILENT));
    }

    private Cascade cascade(Request request, long bytes) {
        return cascade(request, job.settings().withMemory(bytes));
    }

    private Cascade cascade(Request request, Settings settings) {
        try {
            return solver.prepare(request, settings);
        } catch (IllegalArgumentException refusal) {
            throw new InputException("solver " + job.numerics().solver() + ": " + refusal.getMessage());
        }
    }

    /** The memory that the job needs for a grid. The correction is done before that grid's fields take their room. */
    double memoryFor(Grid grid, long cascade, long correction) {
        double solvers = (double) cascade + (job.isSensitive() ? 0 : correction);
        return Math.max(solvers / 0.9, solvers + (double) HOST_BYTES * grid.nodeCount());
    }

    Conductivity conductivity(Earth earth, Grid grid, Averaging rule) {
        Conductivity conductivity = Conductivity.of(
                seen(earth, merged), site, grid, rule, job.settings().threads());
        require(
                (!conductivity.isTensor() && site.anisotropy().isIsotropic()) || can(Capability.TENSOR_COEFFICIENT),
                "takes no tensors, which anisotropy and curved bodies need");
        return conductivity;
    }
}
