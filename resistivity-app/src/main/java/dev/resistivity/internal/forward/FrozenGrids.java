package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.GridRun;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.tensor.Conductivity;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.ForwardSolver;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The grids, calibration and extrapolation that one earth needed, kept for others. With them fixed, a reading is a
 * smooth function of the parameters. For one thread.
 */
public final class FrozenGrids implements AutoCloseable {
    /** The fields' residual per unit of the readings' tolerance, and the least that floats reach. */
    private static final double RESIDUAL = 0.5;

    private static final double LEAST_RESIDUAL = 1e-7;

    private final Job job;
    private final int parameters;
    private final int readings;
    private final List<Refinement.Step> steps;
    private final List<int[]> owners = new ArrayList<>();
    private final Extrapolation extrapolation;
    private final double[] boundary;
    private final double[] unresolved;
    private final double[] uniform;
    private final double[] factors;
    private final List<GridRun> runs;
    private final long started = System.nanoTime();
    private final Optional<String> shortfall;
    private final Cascade cascade;

    /** One earth's readings, and the solutions behind them, which last until the next earth is solved. */
    public record Solved(Estimate estimate, Ascent ascent, boolean converged) {}

    /**
     * Chooses the grids for the job's earth.
     *
     * @param sensitive whether to keep every field, for a {@link Jacobian}
     */
    public FrozenGrids(Model model, Job job, ParameterCells cells, boolean sensitive) {
        this.job = job;
        readings = model.survey().readings().size();
        parameters = cells.count();
        if (sensitive && !job.solver().capabilities().contains(ForwardSolver.Capability.PRODUCTS)) {
            throw new InputException("the solver '" + job.numerics().solver() + "' gives no sensitivities; use ecmg");
        }
        // While the grids are chosen, the fields' memory counts but their accuracy does not.
        try (Refinement refinement = Refinement.run(job, sensitive ? keeping(job.request(), 0.9) : job.request())) {
            steps = refinement.steps();
            extrapolation = refinement.extrapolation();
            boundary = refinement.boundaryErrors();
            unresolved = refinement.unresolvedErrors();
            uniform = Simulator.uniform(refinement);
            runs = refinement.runs();
            factors = rows(model, refinement.estimate()).stream()
                    .mapToDouble(SimulatedReading::factor)
                    .toArray();
            shortfall = refinement.shortfall();
        }
        steps.forEach(step -> owners.add(cells.owners(job.site(), step.level().grid())));
        Request request = Request.measuring(layout().pairs(), job.tolerance(), steps.size());
        double residual = Math.max(RESIDUAL * job.tolerance(), LEAST_RESIDUAL);
        cascade = job.cascade(sensitive ? keeping(request, residual) : request);
    }

    private static Request keeping(Request request, double residual) {
        return request.withFields(List.of(), residual).withExtras(Request.Extra.PRODUCTS);
    }

    /** Solves for one conductivity per parameter, S/m. */
    public Solved solve(double[] conductivities) {
        return solve(level -> new Conductivity(perCell(owners.get(level), conductivities), false));
    }

    /** Solves the earth that the grids were chosen for, with all that its cells average. */
    public Solved solveOwnEarth() {
        return solve(level -> steps.get(level).conductivity());
    }

    private Solved solve(IntFunction<Conductivity> conductivity) {
        cascade.rewind();
        Ascent ascent = new Ascent(cascade);
        boolean converged = true;
        for (int level = 0; level < steps.size(); level++) {
            Refinement.Step step = steps.get(level);
            Solution solution =
                    ascent.step(step.level(), conductivity.apply(level).coefficient(), step.weights());
            Outcome.Status status = solution.outcome().status();
            if (status == Outcome.Status.DIVERGED) {
                throw new InputException("the solver broke down on these resistivities; narrow their range");
            }
            // The last two grids enter every reading.
            converged &= status == Outcome.Status.CONVERGED || level < steps.size() - 2;
        }
        double[] far = boundaryErrors(conductivity.apply(0), ascent.series().get(0));
        return new Solved(estimate(ascent, far), ascent, converged);
    }

    /** The frozen extrapolation is as wrong as one fitted to this earth, plus the gap between the two. */
    private Estimate estimate(Ascent ascent, double[] far) {
        // Parameters that differ meet in edges, which a third grid can show.
        boolean showsEdges = extrapolation.kind() == Extrapolation.Kind.SMOOTH && steps.size() > 2;
        Extrapolation.Kind kind = showsEdges ? Extrapolation.Kind.EDGES : extrapolation.kind();
        Estimate fitted = Estimate.of(ascent, Extrapolation.fit(ascent.series(), kind), far);
        double[] frozen = extrapolation.apply(ascent.series());
        double[] errors = new double[frozen.length];
        Arrays.setAll(errors, m -> {
            double best = fitted.resistances()[m];
            return fitted.relativeErrors()[m]
                    + unresolved[m]
                    + Math.abs(frozen[m] - best) / Math.max(Math.abs(best), 1e-300);
        });
        return new Estimate(frozen, errors, fitted.nearNull());
    }

    /** Probed for each earth, since a resistive basement carries the current much further out. */
    private double[] boundaryErrors(Conductivity base, double[] values) {
        Settings quiet = job.settings().withMonitor(Monitor.SILENT);
        double[] errors = FarBoundary.probe(layout(), steps.get(0).level(), base, job.solver(), quiet);
        Arrays.setAll(errors, m -> Math.max(boundary[m], errors[m] / Math.max(Math.abs(values[m]), Double.MIN_NORMAL)));
        return errors;
    }

    static double[] perCell(int[] owner, double[] perParameter) {
        double[] values = new double[owner.length];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = perParameter[owner[cell]];
        }
        return values;
    }

    /** From one value per measurement to one per reading of the survey, NaN where none is simulated. */
    public double[] perReading(double[] perMeasurement) {
        double[] values = new double[readings];
        Arrays.fill(values, Double.NaN);
        for (int m = 0; m < layout().measurementCount(); m++) {
            values[layout().row(m)] = perMeasurement[m];
        }
        return values;
    }

    private List<SimulatedReading> rows(Model model, Estimate estimate) {
        return new SurveyRows(model, layout(), estimate, uniform).rows(Optional.empty(), Optional.empty());
    }

    /** A solved earth as a run would report it. */
    public Result result(Model model, Solved solved, Volume volume) {
        double worst = solved.estimate().worst();
        Optional<String> failing = Optional.empty();
        if (!solved.converged()) {
            failing = Optional.of("the solver did not converge on the last two grids");
        } else if (worst > job.numerics().accuracy()) {
            failing = shortfall.or(
                    () -> Optional.of("the grids that were chosen are not quite fine enough; raise mesh.min-grids"));
        }
        return new Result(
                model,
                rows(model, solved.estimate()),
                runs,
                List.of(),
                volume,
                worst,
                failing,
                List.of(),
                job.settings().threads(),
                (System.nanoTime() - started) / 1e9);
    }

    /** Per reading, k in m; NaN where there is none. */
    public double[] geometricFactors() {
        return factors.clone();
    }

    public Measurements layout() {
        return job.site().layout();
    }

    public int parameters() {
        return parameters;
    }

    public int readings() {
        return readings;
    }

    /** Coarsest first. */
    public List<Grid> grids() {
        return steps.stream().map(step -> step.level().grid()).toList();
    }

    /** Why the earth that the grids were chosen for did not reach the accuracy, if it did not. */
    public Optional<String> shortfall() {
        return shortfall;
    }

    /** The last two grids' parts in the extrapolated readings. */
    List<Jacobian.Part> parts(Ascent ascent) {
        List<Jacobian.Part> parts = new ArrayList<>();
        int last = steps.size() - 1;
        for (int level = last - 1; level <= last; level++) {
            boolean finest = level == last;
            parts.add(new Jacobian.Part(
                    ascent.solution(level).products(),
                    steps.get(level).weights(),
                    owners.get(level),
                    Arrays.stream(extrapolation.weights())
                            .map(w -> finest ? 1 + w : -w)
                            .toArray()));
        }
        return parts;
    }

    @Override
    public void close() {
        cascade.close();
    }
}
