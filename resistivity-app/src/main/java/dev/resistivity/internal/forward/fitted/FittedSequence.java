package dev.resistivity.internal.forward.fitted;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Prism;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.result.MeshSize;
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
import dev.resistivity.internal.forward.MeshTooLarge;
import dev.resistivity.internal.forward.NearNull;
import dev.resistivity.internal.forward.OrderGap;
import dev.resistivity.internal.forward.Orientation;
import dev.resistivity.internal.forward.PoleWeights;
import dev.resistivity.internal.forward.StoppingRule;
import dev.resistivity.internal.forward.fitted.mesh.FittedPlan;
import dev.resistivity.internal.forward.fitted.mesh.Tetrahedra;
import dev.resistivity.internal.forward.simplex.TooManyCells;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSolver;
import dev.resistivity.solver.internal.simplex.SimplexSystem.Use;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Meshes of tetrahedra, each refined where the one before erred. A reading is that of cubic elements, and its gap to that
 * of quadratic ones estimates its error.
 */
final class FittedSequence implements MeshSequence {
    /** About the least that a solve takes for each cell, and the cells that an electrode comes to. */
    private static final int BYTES_PER_CELL = 8000;

    private static final long CELLS_PER_ELECTRODE = 2000;

    /** Beyond so many cells, parts of a survey are solved sooner than the whole, however much memory there is. */
    private static final int MOST_CELLS = 400_000;

    /** With no more, it is the earth that fills a mesh. */
    private static final int FEW_ELECTRODES = 12;

    /** A limit that is set for tensor grids, each of which is far dearer than the last, leaves at least so many meshes. */
    private static final int FEWEST_TRIES = 3;

    private final Job job;
    private final SimplexSolver solver;
    private final PoleWeights signs;
    private final double slowness;

    /** None if the first would not fit. */
    private @Nullable Tetrahedra mesh;

    private @Nullable TetrahedralSystem system;

    /** The last solution of the job's own earth, until the sequence is closed. */
    private @Nullable SimplexSolution solution;

    private @Nullable Estimate estimate;

    /** In a container, the readings of 1 ohm m on the last mesh. */
    private double[] ofUniform = {};

    /** The terms that take solves of their own, which other earths take over from the job's. */
    private Map<Term, double[]> ofGeometry = Map.of();

    FittedSequence(Job job, SimplexSolver solver) {
        this.job = job;
        this.solver = solver;
        signs = job.measurements().signs();
        mesh = job.measurements().loadCount() * CELLS_PER_ELECTRODE > mostCells(job) && isDivisible()
                ? null
                : firstMesh();
        if (mesh != null && !mesh.joinsElectrodes()) {
            throw new InputException("the electrodes are in parts of the container that no ground joins");
        }
        slowness = slownessOf(job.earth().earth());
    }

    private double slownessOf(Earth earth) {
        return mesh == null || isSmooth()
                ? FittedConstants.OF_SMOOTH_GAP
                : OrderGap.slowness(3, mesh.cells(), mesh.materials(earth));
    }

    private @Nullable Tetrahedra firstMesh() {
        try {
            return Tetrahedra.of(plan(job));
        } catch (TooManyCells full) {
            return null;
        }
    }

    private boolean isDivisible() {
        return job.measurements().loadCount() > FEW_ELECTRODES
                && job.measurements().measurementCount() > 1;
    }

    @Override
    public List<int[]> parts() {
        return isDivisible() && !next().fits(job)
                ? Halves.of(
                        job.measurements(),
                        IntStream.range(0, job.measurements().measurementCount())
                                .toArray())
                : List.of();
    }

    private static FittedPlan plan(Job job) {
        Measurements measurements = job.measurements();
        Earth earth = job.earth().earth();
        // Cells that follow the electrodes can be larger, and other faces are cut whichever way they run.
        Earth bare = new Earth(new Terrain.Flat(0), earth.background(), List.of(), earth.gridded(), List.of());
        return new FittedPlan(
                earth,
                Orientation.choose(bare, measurements, OptionalDouble.empty(), job.cells()),
                measurements.positions(),
                measurements.spacings(),
                GroundedBoundary.halfWidth(job),
                job.accuracy(),
                job.cells(),
                mostCells(job));
    }

    private static int mostCells(Job job) {
        return (int) Math.min(job.settings().memory() / BYTES_PER_CELL + 1, MOST_CELLS);
    }

    private TetrahedralSystem system() {
        if (system == null) {
            system = new TetrahedralSystem(solver, job.settings(), Objects.requireNonNull(mesh), signs.pairs());
        }
        return system;
    }

    @Override
    public StoppingRule rule() {
        return new StoppingRule(job.accuracy(), 1, Math.max(job.options().maxGrids(), FEWEST_TRIES));
    }

    @Override
    public List<Forecast> forecast() {
        return List.of(next());
    }

    /** A finer mesh is known only once the indicators are, so it counts as this one with their memory. */
    @Override
    public Forecast next() {
        if (mesh == null) {
            return tooManyCells(true);
        }
        return estimate == null
                ? forecast(system(), true)
                : new Forecast(system().size(), (double) system().memory(Use.INDICATORS), false);
    }

    @Override
    public double held(Forecast last) {
        return forecast(system(), false).bytes();
    }

    private Forecast tooManyCells(boolean essential) {
        int cells = mostCells(job);
        return new Forecast(
                MeshSize.tetrahedra(cells, 5L * cells), 2.0 * job.settings().memory(), essential);
    }

    private Forecast forecast(TetrahedralSystem of, boolean essential) {
        return new Forecast(of.size(), (double) of.memory(job.isSensitive() ? Use.PRODUCTS : Use.VALUES), essential);
    }

    @Override
    public Step refine() throws MeshTooLarge {
        if (estimate != null && solution != null) {
            moveTo(finer(NextMesh.after(estimate, job.accuracy()), solution));
        }
        TetrahedralSystem on = system();
        Earth earth = job.earth().earth();
        if (earth.container().isPresent() && !isUniform()) {
            ofUniform = readings(on.solveUniform());
        }
        on.system.expect(Use.INDICATORS);
        SimplexSolution solved = on.solve(job.earth());
        if (solved.outcome().status() == Outcome.Status.CONVERGED) {
            if (earth.container().isPresent() && isUniform()) {
                ofUniform = Arrays.stream(readings(solved))
                        .map(r -> r / earth.background().resistivity().xx())
                        .toArray();
            }
            ofGeometry = GeometryErrors.of(job, on, solved, nearNull(solved.values(3)[0]));
        }
        solution = solved;
        estimate = estimate(solved, job.earth(), slowness);
        job.listener().progress(on.size(), 1);
        return new Step(on.size(), solved.outcome(), estimate);
    }

    /** Whether no interface, bend of the ground or hollow edge of a container can make the field singular. */
    private boolean isSmooth() {
        Earth earth = job.earth().earth();
        return isUniform()
                && job.cells().isEmpty()
                && earth.isFlat()
                && earth.container().filter(Prism.class::isInstance).isEmpty();
    }

    private boolean isUniform() {
        Earth earth = job.earth().earth();
        return earth.isUniform()
                && !earth.isAnisotropic()
                && earth.pipes().isEmpty()
                && !job.earth().isScaled();
    }

    private Tetrahedra finer(NextMesh plan, SimplexSolution solved) throws MeshTooLarge {
        double[] errors = plan.splitsCells() ? solved.indicators(unitWeights(), plan.weights()) : new double[0];
        Tetrahedra coarse = system().mesh;
        // The factor makes room for the finer mesh. It is made again if that does not fit.
        close();
        try {
            return coarse.refined(errors, plan.reduction(), plan.facetScale());
        } catch (TooManyCells full) {
            throw new MeshTooLarge(tooManyCells(false), job);
        }
    }

    private void moveTo(Tetrahedra next) throws MeshTooLarge {
        var larger = new TetrahedralSystem(solver, job.settings(), next, signs.pairs());
        Forecast size = forecast(larger, false);
        if (!size.fits(job)) {
            larger.close();
            throw new MeshTooLarge(size, job);
        }
        mesh = next;
        system = larger;
    }

    private double[] readings(SimplexSolution solved) {
        return solved.outcome().status() == Outcome.Status.CONVERGED
                ? signs.readings(solved.values(3)[0])
                : Estimate.failed(job.measurements().measurementCount()).resistances();
    }

    /** A single wavenumber gives each pair its whole value. */
    private double[][] unitWeights() {
        double[][] ones = {new double[signs.pairs().size()]};
        Arrays.fill(ones[0], 1);
        return ones;
    }

    private boolean[] nearNull(double[] poles) {
        return ofUniform.length > 0
                ? NearNull.inContainer(job.measurements(), signs.readings(poles), ofUniform)
                : NearNull.of(
                        job.measurements(),
                        signs.readings(poles),
                        job.measurements().largestPoles(poles));
    }

    private Estimate estimate(SimplexSolution solved, ScaledEarth earth, double understatement) {
        if (solved.outcome().status() != Outcome.Status.CONVERGED) {
            return Estimate.failed(job.measurements().measurementCount());
        }
        double[] poles = solved.values(3)[0];
        double[] resistances = signs.readings(poles);
        double[] gaps = signs.readings(solved.values(2)[0]);
        Arrays.setAll(gaps, m -> 1 - gaps[m] / resistances[m]);
        double[] rounding = job.measurements().largestPoles(poles);
        Arrays.setAll(rounding, m -> OrderGap.ROUNDING * rounding[m] / Math.abs(resistances[m]));
        boolean[] nearNull = nearNull(poles);
        Map<Term, double[]> terms = new EnumMap<>(Term.class);
        terms.putAll(ofGeometry);
        terms.put(Term.DISCRETISATION, OrderGap.errors(gaps, nearNull, understatement));
        terms.put(
                Term.FAR_BOUNDARY,
                GroundedBoundary.errors(job, earth, system().mesh.halfWidth(), resistances));
        terms.put(Term.ROUNDING, rounding);
        return Estimate.of(resistances, new ErrorBudget(terms), gaps, nearNull, Outcome.Status.CONVERGED);
    }

    @Override
    public SubSurveys subSurveys(Estimate last, boolean nextFits) {
        if (nextFits || job.measurements().loadCount() <= 3 * FEW_ELECTRODES) {
            return SubSurveys.NONE;
        }
        int[] doubtful = last.above(FittedConstants.DOUBT * job.accuracy());
        List<int[]> parts = doubtful.length == 1
                        || 2 * Halves.electrodes(job.measurements(), doubtful)
                                <= job.measurements().loadCount()
                ? List.of(doubtful)
                : Halves.of(job.measurements(), doubtful);
        return new SubSurveys(parts.stream().map(job::subSurvey).toList(), true);
    }

    @Override
    public String advice() {
        return estimate != null && estimate.worstOf(Term.UNRESOLVABLE) > job.accuracy() / 2
                ? ". An electrode is too near a pipe for that to be a line; make it a cylinder in earth.bodies"
                : OrderGap.advice(slowness);
    }

    @Override
    public double[] uniform() {
        Earth earth = job.earth().earth();
        if (earth.container().isPresent()) {
            double[] own = ofUniform.clone();
            Arrays.setAll(own, m -> NearNull.cancels(job.measurements(), m, own[m]) ? Double.NaN : own[m]);
            return own;
        } else if (earth.isFlat()) {
            return new double[0];
        }
        ScaledEarth one = ScaledEarth.of(Earth.uniform(earth.terrain(), Material.of(1)));
        solution = null;
        return OrderGap.uniform(estimate(system().solveUniform(), one, slowness), job.measurements());
    }

    @Override
    public Volume volume() {
        TetrahedralSystem on = system();
        boolean fits = on.memory(Use.SAMPLES) <= job.settings().memory();
        if (!fits && !job.fields().isEmpty()) {
            job.listener().note("warning: the potentials do not fit in memory, so the VTK files have none");
        }
        Optional<SimplexSolution> solved = fits && !job.fields().isEmpty()
                ? Optional.of(solution == null ? on.solve(job.earth()) : solution)
                : Optional.empty();
        return new FittedVolume(job, on.mesh)
                .build(solved.filter(s -> s.outcome().status() == Outcome.Status.CONVERGED));
    }

    @Override
    public Solved solve(ScaledEarth earth) {
        SimplexSolution solved = system().solve(earth);
        Estimate found =
                estimate(solved, earth, earth.isScaled() ? slowness : Math.max(slowness, slownessOf(earth.earth())));
        job.listener().progress(system().size(), 1);
        return new Solved(
                found,
                () -> job.isSensitive() && found.converged()
                        ? List.of(new Jacobian.Term(solved.products(unitWeights()), signs, system().owners(), job))
                        : List.of());
    }

    @Override
    public void close() {
        if (system != null) {
            system.close();
        }
        system = null;
        solution = null;
    }
}
