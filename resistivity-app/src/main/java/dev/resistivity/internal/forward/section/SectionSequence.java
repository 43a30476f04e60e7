package dev.resistivity.internal.forward.section;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.result.MeshSize;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.forward.ErrorBudget;
import dev.resistivity.internal.forward.ErrorBudget.Term;
import dev.resistivity.internal.forward.Estimate;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Forecast;
import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.internal.forward.MeshSequence;
import dev.resistivity.internal.forward.MeshTooLarge;
import dev.resistivity.internal.forward.NearNull;
import dev.resistivity.internal.forward.OrderGap;
import dev.resistivity.internal.forward.PoleWeights;
import dev.resistivity.internal.forward.StoppingRule;
import dev.resistivity.internal.forward.section.mesh.SectionMesh;
import dev.resistivity.internal.forward.section.mesh.Strike;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.internal.simplex.SimplexSolution;
import dev.resistivity.solver.internal.simplex.SimplexSystem.Use;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Meshes of a section, each refined where the one before erred. A reading is that of cubic elements, and its gap to that
 * of quadratic ones estimates its error.
 */
final class SectionSequence implements MeshSequence {
    /** Each mesh lowers the gap some tenfold, so what so many leave is not for want of cells. */
    private static final int MOST_MESHES = 8;

    private static final int MOST_WIDENINGS = 4;

    private final SectionJob task;
    private final Job job;
    private final PoleWeights signs;

    /** The lowest k times the longest pair's distance, and the aliasing allowed. */
    private double lowest;

    private double aliasing;
    private int widenings;
    private StrikeTransform transform;
    private final double slowness;
    private SectionMesh mesh;
    private @Nullable SectionSystem system;

    /** The last solution of the job's own earth, until the sequence is closed. */
    private @Nullable SimplexSolution solution;

    private @Nullable Estimate estimate;

    /** Per measurement, the relative error from bodies that end along the strike. */
    private double[] ends;

    SectionSequence(SectionJob task) {
        this.task = task;
        job = task.job();
        signs = job.measurements().signs();
        ends = new double[job.measurements().measurementCount()];
        lowest = FittedConstants.LOWEST_WAVE * Math.sqrt(job.accuracy());
        aliasing = FittedConstants.ALIASING_SHARE * job.accuracy();
        transform = transform(lowest, aliasing);
        mesh = task.mesh(transform.wavenumbers());
        slowness = slownessOf(task.earth());
    }

    private double slownessOf(Earth earth) {
        return OrderGap.slowness(2, mesh.triangles(), mesh.materials(earth));
    }

    private StrikeTransform transform(double from, double tolerance) {
        return new StrikeTransform(
                signs.pairs(), task.distances(), task.distances().wavenumbers(from, tolerance));
    }

    private SectionSystem system() {
        if (system == null) {
            system = new SectionSystem(task.solver(), job.settings(), mesh, transform.wavenumbers(), signs.pairs());
        }
        return system;
    }

    @Override
    public StoppingRule rule() {
        return new StoppingRule(job.accuracy(), 1, MOST_MESHES);
    }

    @Override
    public List<Forecast> forecast() {
        return List.of(next());
    }

    /** A finer mesh is known only once the indicators are, so it counts as twice this one, with their memory. */
    @Override
    public Forecast next() {
        Forecast own = forecast(system(), estimate == null);
        return own.essential()
                ? own
                : new Forecast(
                        MeshSize.triangles(2 * mesh.cellCount(), 2 * own.size().nodes()),
                        Math.max(2 * own.bytes(), isLong() ? 0 : (double) system().memory(Use.INDICATORS)),
                        false);
    }

    private Forecast forecast(SectionSystem of, boolean essential) {
        return new Forecast(of.size(), (double) of.memory(job.isSensitive() ? Use.PRODUCTS : Use.VALUES), essential);
    }

    private boolean isLong() {
        return job.measurements().loadCount() > FittedConstants.LONG_LINE;
    }

    @Override
    public Step refine() throws MeshTooLarge {
        if (estimate != null && solution != null) {
            moveTo(
                    mesh.refined(
                            solution.indicators(transform.weights(), OrderGap.weights(estimate)), excess(estimate)),
                    transform);
        }
        SimplexSolution solved = system().solve(job.earth());
        Estimate found = estimate(solved);
        for (; widenings < MOST_WIDENINGS && widens(found); widenings++) {
            solved = system().solve(job.earth());
            found = estimate(solved);
        }
        if (found.converged() && estimate == null && !task.strike().ends().isEmpty()) {
            ends = endErrors(solved.values(3), found);
            solved = system().solve(job.earth());
            found = estimate(solved);
        }
        solution = solved;
        estimate = found;
        job.listener().progress(system().size(), 1);
        return new Step(system().size(), solved.outcome(), found);
    }

    private void moveTo(SectionMesh next, StrikeTransform sums) throws MeshTooLarge {
        SectionSystem larger =
                new SectionSystem(task.solver(), job.settings(), next, sums.wavenumbers(), signs.pairs());
        Forecast size = forecast(larger, false);
        if (!size.fits(job)) {
            larger.close();
            throw new MeshTooLarge(size, job);
        }
        close();
        mesh = next;
        transform = sums;
        system = larger;
    }

    /** By what factor the worst gap must fall, with a margin, since another mesh costs more than a finer one. */
    private double excess(Estimate last) {
        return Math.max(2, 3 * last.worstOf(Term.DISCRETISATION) / job.accuracy());
    }

    /** Takes more wavenumbers, and the wider mesh that lower ones need, if their errors are too large. */
    private boolean widens(Estimate found) {
        double allowed = FittedConstants.BOUNDARY_SHARE * job.accuracy();
        double far = found.worstOf(Term.FAR_BOUNDARY) / allowed;
        double coarse = found.worstOf(Term.WAVENUMBERS) / (2 * allowed);
        if (!found.converged() || !(far > 1 || coarse > 1)) {
            return false;
        }
        lowest /= far > 1 ? Math.min(4 * far, 1000) : 1;
        aliasing /= coarse > 1 ? Math.min(3 * coarse, 100) : 1;
        StrikeTransform wider = transform(lowest, aliasing);
        try {
            moveTo(far > 1 ? task.mesh(wider.wavenumbers()) : mesh, wider);
            return true;
        } catch (MeshTooLarge full) {
            // The estimate keeps these errors, so the run falls short in the open.
            return false;
        }
    }

    private double[] endErrors(double[][] with, Estimate found) {
        SimplexSolution without = system().solve(job.earth().with(task.withoutEnds()));
        double[] errors = new double[found.count()];
        Arrays.fill(errors, 1);
        if (without.outcome().status() == Outcome.Status.CONVERGED) {
            double[] ohms =
                    transform.endErrors(with, without.values(3), task.strike().nearestEnd());
            Arrays.setAll(errors, m -> ohms[m] / Math.abs(found.resistances()[m]));
        }
        return errors;
    }

    private Estimate estimate(SimplexSolution solved) {
        return estimate(solved, slowness);
    }

    private Estimate estimate(SimplexSolution solved, double understatement) {
        int count = job.measurements().measurementCount();
        if (solved.outcome().status() != Outcome.Status.CONVERGED) {
            return Estimate.failed(count);
        }
        double[][] cubic = solved.values(3);
        double[] poles = transform.poles(cubic);
        double[] resistances = signs.readings(poles);
        double[] quadratic = signs.readings(transform.poles(solved.values(2)));
        StrikeTransform.Errors sums = transform.errors(cubic);
        double[] largest = job.measurements().largestPoles(poles);
        double[] gaps = new double[count];
        double[] rounding = new double[count];
        double[] facets = new double[count];
        for (int m = 0; m < count; m++) {
            double size = Math.abs(resistances[m]);
            gaps[m] = 1 - quadratic[m] / resistances[m];
            rounding[m] = OrderGap.ROUNDING * largest[m] / size;
            facets[m] = mesh.facetError();
            sums.aliasing()[m] /= size;
            sums.tail()[m] /= size;
        }
        boolean[] nearNull = NearNull.of(job.measurements(), resistances, largest);
        ErrorBudget budget = new ErrorBudget(Map.of(
                Term.DISCRETISATION,
                OrderGap.errors(gaps, nearNull, understatement),
                Term.WAVENUMBERS,
                sums.aliasing(),
                Term.FAR_BOUNDARY,
                sums.tail(),
                Term.FACETS,
                facets,
                Term.ROUNDING,
                rounding,
                Term.UNRESOLVABLE,
                ends));
        return Estimate.of(resistances, budget, gaps, nearNull, Outcome.Status.CONVERGED);
    }

    /** The indicators take every electrode's field on the whole mesh, so a long line refines in stretches. */
    @Override
    public SubSurveys subSurveys(Estimate last, boolean nextFits) {
        return isLong() ? Stretches.of(job, task.strike().frame(), last) : SubSurveys.NONE;
    }

    @Override
    public String advice() {
        if (estimate == null || !(estimate.worstOf(Term.UNRESOLVABLE) > job.accuracy() / 2)) {
            return OrderGap.advice(slowness);
        }
        Strike.End end = Collections.min(task.strike().ends(), Comparator.comparingDouble(Strike.End::distance));
        return ". A section takes " + end.name() + " to be endless, but it ends " + Digits.of(end.distance(), 3)
                + " m from the electrodes; lengthen it, or let mesh.kind be auto";
    }

    @Override
    public double[] uniform() {
        Earth earth = task.earth();
        if (earth.isFlat()) {
            return new double[0];
        }
        Estimate found = estimate(system().solve(ScaledEarth.of(Earth.uniform(earth.terrain(), Material.of(1)))));
        return OrderGap.uniform(found, job.measurements());
    }

    @Override
    public Volume volume() {
        return new SectionVolume(task, mesh, transform.wavenumbers()).build();
    }

    @Override
    public Solved solve(ScaledEarth earth) {
        SimplexSolution solved = system().solve(earth);
        Estimate found = estimate(solved, earth.isScaled() ? slowness : Math.max(slowness, slownessOf(earth.earth())));
        job.listener().progress(system().size(), 1);
        return new Solved(
                found,
                () -> job.isSensitive() && found.converged()
                        ? List.of(
                                new Jacobian.Term(solved.products(transform.weights()), signs, system().owners(), job))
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
