package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.ErrorBudget;
import dev.resistivity.internal.forward.ErrorBudget.Term;
import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Forecast;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.internal.forward.MeshSequence;
import dev.resistivity.internal.forward.NearNull;
import dev.resistivity.internal.forward.PoleWeights;
import dev.resistivity.internal.forward.StoppingRule;
import dev.resistivity.internal.forward.tensor.grid.InterpolationWeights;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
import dev.resistivity.internal.forward.tensor.grid.Pinches;
import dev.resistivity.internal.forward.tensor.grid.Steps;
import dev.resistivity.internal.forward.tensor.halfspace.CorrectionFactors;
import dev.resistivity.internal.forward.tensor.halfspace.HalfSpaceCorrection;
import dev.resistivity.solver.Cascade;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Ever finer tensor grids. Readings are corrected by a half-space, and extrapolated to zero cell size. */
final class GridSequence implements MeshSequence {
    private static final int MOST_WIDENINGS = 5;

    /** The relative error that single precision may leave in a pole potential. */
    private static final double ROUNDING = 2e-7;

    private final Job job;
    private final double firstPadding;
    private final List<GridLevel> levels = new ArrayList<>();
    private GridJob task;
    private double padding;
    private NestedGrids grids;

    /** The solvers of the job's own earth, until the sequence is closed. */
    private @Nullable Climb climb;

    /** The solver of other earths. */
    private @Nullable Cascade frozen;

    /** For the job's earth: its extrapolation, and the far-field boundary's error in ohm and relative. */
    private Extrapolation extrapolation = new Richardson(new double[0], Richardson.Kind.SMOOTH);

    private double[] boundaryOhms = new double[0];
    private double[] boundary = new double[0];
    private double[] cutCells;
    private double[] mergingOhms = new double[0];
    private boolean isPinched;
    private UnresolvedFeatures unresolved = UnresolvedFeatures.NOTHING;

    private record Climb(Cascade cascade, HalfSpaceCorrection correction, ReadingSeries series) {}

    GridSequence(GridJob task) {
        this.task = task;
        job = task.job();
        firstPadding = task.firstPadding();
        padding = firstPadding;
        cutCells = new double[job.measurements().measurementCount()];
        grids = task.grids(padding);
    }

    private Climb climb() {
        if (climb == null) {
            Cascade cascade = task.cascade(task.whileRefining(grids));
            climb = new Climb(cascade, task.correction(), new ReadingSeries(cascade, job.earth()));
        }
        return climb;
    }

    @Override
    public StoppingRule rule() {
        Measurements measurements = job.measurements();
        boolean twoSuffice = grids.nodeCount(2) * measurements.loadCount() > FittedConstants.CHEAP_GRID
                && measurements.measurementCount() >= FittedConstants.MANY_READINGS
                && grids.fitsInterfaces()
                && !hasCorners(job.earth());
        int asked = Math.max(grids.steps().gridsFor(job.options().minGrids()), essential());
        int most = affordable(asked, grids.steps().gridsFor(job.options().maxGrids()));
        // A power series' estimate is sharp, and so may be a little too low.
        double aim = job.accuracy() * (extrapolation instanceof PowerSeries ? FittedConstants.DOUBT : 1);
        return new StoppingRule(job.accuracy(), Math.min(Math.max(asked, twoSuffice ? 2 : 3), most), most, aim);
    }

    private int affordable(int fewest, int most) {
        int electrodes = job.measurements().layout().survey().electrodes().size();
        int count = most;
        while (job.wanted() == Job.Wanted.CHECK
                && count > fewest
                && grids.nodeCount(count - 1) * electrodes > FittedConstants.DEAREST_CHECK) {
            count--;
        }
        return count;
    }

    /** The grids without which there is no error estimate: up to the first halving. */
    private int essential() {
        return grids.steps().gridsFor(2);
    }

    @Override
    public List<int[]> parts() {
        boolean isSmall = SubSurveyPlanner.work(grids.nodeCount(essential() - 1), job.measurements())
                <= FittedConstants.CHEAP_GRID;
        if (isSmall
                || job.cells().filter(cells -> !FarCells.canMerge(job, cells)).isPresent()) {
            return List.of();
        }
        return new Partition(task.site(), grids.flatGrid(0), job.cells().isPresent()).parts();
    }

    @Override
    public Optional<Volume> overview() {
        return Overview.of(task, padding);
    }

    @Override
    public List<Forecast> forecast() {
        return IntStream.range(0, Math.min(4, rule().most()))
                .filter(level -> level < essential() || grids.nodeCount(level) <= Limits.NODES)
                .mapToObj(level -> forecast(level, grids.nodesUpTo(level) / grids.nodeCount(level)))
                .toList();
    }

    @Override
    public Forecast next() {
        return forecast(levels.size(), 1);
    }

    private Forecast forecast(int level, double margin) {
        double bytes = Double.POSITIVE_INFINITY;
        if (grids.nodeCount(level) <= Limits.NODES) {
            Grid grid = grids.flatGrid(level);
            bytes = task.memoryFor(
                    grid, climb().cascade.memoryFor(grid), climb().correction.memoryFor(grid));
        }
        return new Forecast(grids.size(level), margin * bytes, level < essential());
    }

    @Override
    public Step refine() {
        // Before the next grid takes the memory.
        CutCellError cut =
                levels.isEmpty() || grids.fitsInterfaces() ? null : CutCellError.after(task, levels, climb().series);
        Outcome outcome = levels.isEmpty() ? startWithMargin() : solveNext();
        ReadingSeries series = climb().series;
        if (levels.size() == 2 && grids.steps() != Steps.HALVINGS && grids.hasEdges()) {
            isPinched =
                    Pinches.exist(levels.get(1).level().grid(), levels.get(1).conductivity(job.earth()));
        }
        extrapolation = isBaseTooRough()
                ? new Richardson(new double[job.measurements().measurementCount()], kind())
                : Extrapolation.fit(series.values(), grids.steps(), kind());
        boundary =
                FarBoundary.relative(boundaryOhms, series.values().get(series.size() - 1), job.measurements(), padding);
        if (levels.size() > 1 && outcome.status() != Outcome.Status.DIVERGED) {
            unresolved = unresolved.update(task, levels, series);
        }
        if (cut != null) {
            double[] readings = extrapolation.apply(series.values());
            cutCells = cut.relativeTo(readings, NearNull.of(job.measurements(), readings, largestPoles(series)));
        }
        return new Step(grids.size(levels.size() - 1), outcome, estimate(series, kind(), boundary, mergingOhms));
    }

    /**
     * An inversion's base grid has a cell to a parameter. Electrodes within such cells are spread linearly, and
     * extrapolating from there adds more error than it takes away.
     */
    private boolean isBaseTooRough() {
        List<InterpolationWeights> footprints = levels.get(0).level().footprints();
        long onNodes =
                footprints.stream().filter(InterpolationWeights::isOnANode).count();
        return job.wanted() == Job.Wanted.STEPS && levels.size() == 2 && 2 * onNodes < footprints.size();
    }

    private Richardson.Kind kind() {
        return kind(job.earth());
    }

    /** Only a third grid can show the order at corners. */
    private Richardson.Kind kind(ScaledEarth earth) {
        return levels.size() > 2 && hasCorners(earth) ? Richardson.Kind.CORNERS : Richardson.Kind.of(grids);
    }

    /** A few parameter cells in an earth with bodies are its own boxes, towards whose edges the grids are graded. */
    private boolean hasCorners(ScaledEarth earth) {
        boolean areBoxes = grids.hasEdges() && !earth.earth().bodies().isEmpty();
        return grids.fitsInterfaces()
                && (isPinched
                        || job.cells()
                                .filter(earth::variesIn)
                                .filter(cells -> !areBoxes || cells.count() > FittedConstants.FITTED_CELLS)
                                .isPresent());
    }

    private Outcome solveNext() {
        Level level = grids.level(levels.size());
        long spare = task.solverMemory() - climb().cascade.memoryFor(level.grid());
        GridLevel grid = new GridLevel(task, level, climb().correction.next(level, spare));
        Outcome outcome = climb().series.add(grid);
        levels.add(grid);
        return outcome;
    }

    /** Solves the base grid, and starts again with fewer parameter cells merged while their error is too large. */
    private Outcome startWithMargin() {
        double contrast = job.earth().earth().contrast();
        if (contrast > FittedConstants.SAFE_CONTRAST) {
            job.listener()
                    .note(
                            "warning: the resistivities span a factor of " + Digits.of(contrast, 2)
                                    + ", so the solver may be slow or fail; 10,000 to 1 already acts as an insulator or a conductor");
        }
        while (true) {
            Outcome outcome = start();
            ReadingSeries series = climb().series;
            mergingOhms = probeMerging(job.earth(), outcome.status());
            double[] readings = series.values().get(0);
            boolean[] nearNull = NearNull.of(job.measurements(), readings, largestPoles(series));
            double allowed = FittedConstants.MERGING_SHARE * job.accuracy();
            if (IntStream.range(0, readings.length)
                    .noneMatch(m -> !nearNull[m] && mergingOhms[m] > allowed * Math.abs(readings[m]))) {
                return outcome;
            }
            GridJob before = task;
            restart(task.mergingLess(2));
            if (!Forecast.leaveRoom(forecast(), job)) {
                restart(before);
                return start();
            }
        }
    }

    private void restart(GridJob next) {
        close();
        levels.clear();
        task = next;
        grids = task.grids(padding);
    }

    private double[] probeMerging(ScaledEarth earth, Outcome.Status status) {
        return status == Outcome.Status.DIVERGED
                ? new double[job.measurements().measurementCount()]
                : FarCells.probe(task, padding, earth);
    }

    /** Solves the base grid, and starts again with the far-field boundary further out while its error is too large. */
    private Outcome start() {
        for (int widening = 0; ; widening++) {
            Outcome outcome = solveNext();
            boolean converged = outcome.status() == Outcome.Status.CONVERGED;
            boundaryOhms = probe(job.earth(), outcome.status(), job.settings());
            ReadingSeries series = climb().series;
            double[] errors = FarBoundary.relative(boundaryOhms, series.values().get(0), job.measurements(), padding);
            boolean[] nearNull = NearNull.of(job.measurements(), series.values().get(0), largestPoles(series));
            double excess = IntStream.range(0, errors.length)
                            .mapToDouble(m -> nearNull[m] ? 0 : errors[m])
                            .max()
                            .orElseThrow()
                    / (FittedConstants.BOUNDARY_SHARE * job.accuracy());
            if (!(excess > 1.5)
                    || !converged
                    || widening == MOST_WIDENINGS
                    || job.options().padding().isPresent()) {
                return outcome;
            }
            close();
            levels.clear();
            double wider = padding * Math.min(Math.max(2, Math.pow(excess, 0.7)), 100);
            grids = task.grids(wider);
            if (Forecast.leaveRoom(forecast(), job)) {
                padding = wider;
                job.listener().note("moving the far-field boundary out to " + Digits.of(padding, 2) + " m");
            } else {
                grids = task.grids(padding);
                widening = MOST_WIDENINGS - 1;
            }
        }
    }

    /** The far-field boundary's error in ohm. A solver that broke down on the earth is not asked again. */
    private double[] probe(ScaledEarth earth, Outcome.Status status, Settings settings) {
        GridLevel base = levels.get(0);
        return status == Outcome.Status.DIVERGED
                ? new double[job.measurements().measurementCount()]
                : FarBoundary.probe(
                        job.measurements(), base.level(), base.conductivity(earth), task.solver(), settings);
    }

    private double[] largestPoles(ReadingSeries series) {
        return job.measurements()
                .largestPoles(series.solution(series.size() - 1).values());
    }

    /** The job's extrapolation is as wrong on any earth as one fitted to that earth, plus the gap between the two. */
    private Estimate estimate(ReadingSeries series, Richardson.Kind kind, double[] far, double[] merged) {
        List<double[]> values = series.values();
        Extrapolation own = Extrapolation.fit(values, grids.steps(), kind);
        double[] best = own.apply(values);
        double[] resistances = extrapolation.apply(values);
        double[] largest = largestPoles(series);
        boolean[] nearNull = NearNull.of(job.measurements(), resistances, largest);
        double[] discretisation = own.errors(values, nearNull);
        double[] iteration = iterationErrors(series, own);
        double[] rounding = new double[best.length];
        double[] changes = new double[best.length];
        double[] merging = new double[best.length];
        int last = series.size() - 1;
        boolean isKnown = series.size() >= essential();
        for (int m = 0; m < best.length; m++) {
            double size = Math.abs(best[m]);
            discretisation[m] =
                    isKnown ? (discretisation[m] + Math.abs(resistances[m] - best[m])) / size : ErrorBudget.UNKNOWN;
            iteration[m] /= size;
            merging[m] = merged[m] / Math.max(size, Double.MIN_NORMAL);
            changes[m] = (values.get(last)[m] - values.get(Math.max(last - 1, 0))[m]) / best[m];
            rounding[m] = own.weight(0, m) * ROUNDING * largest[m] / size;
        }
        Map<Term, double[]> terms = new EnumMap<>(Term.class);
        terms.put(Term.DISCRETISATION, discretisation);
        terms.put(Term.CUT_CELLS, cutCells);
        terms.put(Term.ITERATION, iteration);
        terms.put(Term.ROUNDING, rounding);
        double share = FittedConstants.BOUNDARY_SHARE * job.accuracy();
        terms.put(
                Term.BOUNDARY_IN_SHARE,
                Arrays.stream(far).map(e -> Math.min(e, share)).toArray());
        terms.put(
                Term.FAR_BOUNDARY,
                Arrays.stream(far).map(e -> Math.max(e - share, 0)).toArray());
        // A reading's own response may vanish by chance.
        double common = FittedConstants.COMMON_OF_MEDIUM * Richardson.rootMeanSquare(merging, nearNull);
        terms.put(Term.MERGED_CELLS, Arrays.stream(merging).map(e -> e + common).toArray());
        terms.putAll(unresolved.terms());
        return Estimate.of(resistances, new ErrorBudget(terms), changes, nearNull, series.status(own.grids()));
    }

    /** In ohm. The grids' remainders are independent of each other, so their squares add. */
    private double[] iterationErrors(ReadingSeries series, Extrapolation own) {
        double[] errors = new double[job.measurements().measurementCount()];
        for (int earlier = 0; earlier < Math.min(own.grids(), series.size()); earlier++) {
            int level = series.size() - 1 - earlier;
            CorrectionFactors correction = levels.get(level).correction();
            double[] values = series.values().get(level);
            double[] remainders =
                    correction.weights().readings(series.solution(level).errors());
            for (int m = 0; m < errors.length; m++) {
                double error = own.weight(earlier, m)
                        * (Math.abs(remainders[m]) + correction.errors()[m] * Math.abs(values[m]));
                errors[m] = Math.sqrt(errors[m] * errors[m] + error * error);
            }
        }
        return errors;
    }

    @Override
    public SubSurveys subSurveys(Estimate estimate, boolean nextFits) {
        int next = levels.size();
        double whole = SubSurveyPlanner.work(grids.nodeCount(next), job.measurements());
        // Sub-surveys that keep their fields save time but not memory.
        if (nextFits && (whole <= FittedConstants.CHEAP_GRID || job.isSensitive())) {
            return SubSurveys.NONE;
        }
        // The last grid's need per node errs on the safe side, as a sub-survey holds fewer fields.
        int sized = grids.nodeCount(next) <= Limits.NODES ? next : next - 1;
        double room = grids.nodeCount(sized)
                * job.settings().memory()
                / forecast(sized, 1).bytes();
        SubSurveyPlanner.Plan plan = new SubSurveyPlanner(
                        task,
                        estimate,
                        grids.steps().refinement(next - 1),
                        padding / firstPadding,
                        Math.min(room, Limits.NODES))
                .plan(next > 2 && grids.fitsInterfaces());
        boolean isCheaper = plan.coversAll() && plan.work() < FittedConstants.SUB_SURVEY_SHARE * whole;
        return nextFits && !isCheaper ? SubSurveys.NONE : new SubSurveys(plan.jobs(), plan.coversAll());
    }

    @Override
    public String advice() {
        return unresolved.advice(task.site().earth());
    }

    @Override
    public double[] uniform() {
        List<double[]> series =
                levels.stream().map(grid -> grid.correction().uniform()).toList();
        Extrapolation own = Extrapolation.fit(series, grids.steps(), kind());
        double[] values = own.apply(series);
        double[] errors = own.errors(series, new boolean[values.length]);
        for (int m = 0; m < values.length; m++) {
            if (Math.abs(values[m]) <= 2 * errors[m] + 1e-3 * job.measurements().typicalResistance(m)) {
                values[m] = Double.NaN;
            }
        }
        return values;
    }

    @Override
    public Volume volume() {
        List<Volumes.Shown> shown = IntStream.range(0, levels.size())
                .mapToObj(level -> new Volumes.Shown(
                        levels.get(level).level().grid(),
                        grids.parts(level),
                        () -> levels.get(level).conductivity(job.earth())))
                .toList();
        return new Volumes(task, shown, climb().series.solution(levels.size() - 1)).build();
    }

    @Override
    public Solved solve(ScaledEarth earth) {
        if (frozen == null) {
            frozen = task.cascade(task.whenFrozen(grids, levels.size()));
        }
        frozen.rewind();
        ReadingSeries series = ReadingSeries.of(frozen, earth, levels);
        // Probed for each earth, since a resistive basement carries the current much further out.
        double[] ohms = probe(earth, series.status(1), job.settings().withMonitor(Monitor.SILENT));
        double[] far = FarBoundary.relative(ohms, series.values().get(0), job.measurements(), padding);
        Arrays.setAll(far, m -> Math.max(far[m], boundary[m]));
        // An inversion's steps have no use for an estimate.
        double[] merged = job.wanted() == Job.Wanted.STEPS ? mergingOhms : probeMerging(earth, series.status(1));
        Estimate estimate = estimate(series, kind(earth), far, merged);
        boolean differentiable = job.isSensitive() && series.status(1) != Outcome.Status.DIVERGED;
        return new Solved(estimate, () -> differentiable ? derivative(series) : List.of());
    }

    /** The extrapolation's sum over the last grids. */
    private List<Jacobian.Term> derivative(ReadingSeries series) {
        List<Jacobian.Term> terms = new ArrayList<>();
        for (int level = Math.max(levels.size() - extrapolation.grids(), 0); level < levels.size(); level++) {
            GridLevel grid = levels.get(level);
            int earlier = levels.size() - 1 - level;
            PoleWeights weights = grid.correction().weights().times(m -> extrapolation.weight(earlier, m));
            if (Arrays.stream(weights.terms()).anyMatch(weight -> weight != 0)) {
                terms.add(new Jacobian.Term(
                        series.solution(level).products(),
                        weights,
                        grid.owners(),
                        task.merged().orElseThrow()));
            }
        }
        return terms;
    }

    @Override
    public void close() {
        if (climb != null) {
            climb.cascade.close();
            climb = null;
        }
        if (frozen != null) {
            frozen.close();
            frozen = null;
        }
        levels.forEach(GridLevel::forget);
    }
}
