package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Drift;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.forward.ErrorBudget.Term;
import dev.resistivity.solver.Settings;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The readings of one model after another. A model that differs from the last meshed one only in its materials is tried
 * on the same meshes, and gets its own if the estimate then misses the accuracy. For one thread.
 */
public final class RunSeries {
    /** Meshes are graded by the contrasts, so beyond this their estimates have not been tried. */
    private static final double MOST_DRIFT = 4;

    /** The terms that frozen meshes do not compute again. */
    private static final List<Term> CARRIED =
            List.of(Term.CUT_CELLS, Term.FACETS, Term.PIPES, Term.UNRESOLVED, Term.UNRESOLVABLE);

    private final MeshSelection meshing;
    private final Settings machine;
    private final Job.Listener listener;

    /** It holds no solver, and gives way when the heap runs short. */
    private SoftReference<@Nullable Meshed> last = new SoftReference<>(null);

    private record Meshed(Model model, ForwardModel forward) {}

    public RunSeries(MeshSelection meshing, Settings machine, Job.Listener listener) {
        this.meshing = meshing;
        this.machine = machine;
        this.listener = listener;
    }

    /** The tolerance is the relative error that iteration may leave, if it is not to be the usual one. */
    public Results.Rows run(Model model, OptionalDouble tolerance) {
        Job job = job(model, tolerance);
        return Optional.ofNullable(last.get())
                .flatMap(meshed -> onSameMeshes(meshed.forward, model, job))
                .orElseGet(() -> onNewMeshes(model, job));
    }

    private Job job(Model model, OptionalDouble tolerance) {
        Measurements measurements = Optional.ofNullable(last.get())
                .filter(meshed -> meshed.model.survey().equals(model.survey())
                        && meshed.model.earth().terrain().equals(model.earth().terrain()))
                .map(meshed -> meshed.forward.job().measurements())
                .orElseGet(() -> new Measurements(model, List.of()));
        Job job = Job.of(model, measurements, machine, listener).inLoop();
        return job.withTolerance(tolerance.orElse(job.tolerance()));
    }

    private Results.Rows onNewMeshes(Model model, Job job) {
        last.clear();
        try (ForwardModel forward = meshing.build(job)) {
            Results.Rows rows = Results.rowsOf(model, forward, forward.estimate());
            last = new SoftReference<>(new Meshed(model, forward));
            return rows;
        }
    }

    private static Optional<Results.Rows> onSameMeshes(ForwardModel forward, Model model, Job job) {
        Job own = forward.job();
        if (!own.measurements().equals(job.measurements())
                || !own.numerics().equals(job.numerics())
                || own.tolerance() != job.tolerance()
                || forward.shortfall().isPresent()) {
            return Optional.empty();
        }
        Drift drift = Drift.between(own.earth().earth(), model.earth());
        if (drift.growth() > MOST_DRIFT) {
            return Optional.empty();
        }
        try (forward) {
            Estimate estimate = drift.equals(Drift.NONE)
                    ? forward.estimate()
                    : widened(forward.predict(ScaledEarth.of(model.earth())).estimate(), forward.estimate(), drift);
            return estimate.converged() && estimate.worst() <= job.accuracy()
                    ? Optional.of(Results.rowsOf(model, forward, estimate))
                            .filter(rows -> rows.shortfall().isEmpty())
                    : Optional.empty();
        }
    }

    /** The carried terms grow with the contrasts, and weigh more in a reading that has come nearer to zero. */
    private static Estimate widened(Estimate now, Estimate before, Drift drift) {
        double[] factors = new double[now.count()];
        Arrays.setAll(
                factors,
                m -> drift.growth()
                        * Math.max(1, drift.leastFactor() * Math.abs(before.resistances()[m] / now.resistances()[m])));
        Map<Term, double[]> terms = new EnumMap<>(now.budget().terms());
        for (Term term : CARRIED) {
            double[] values = new double[factors.length];
            Arrays.setAll(values, m -> factors[m] * now.budget().of(term, m));
            terms.put(term, values);
        }
        return Estimate.of(now.resistances(), new ErrorBudget(terms), now.changes(), now.nearNull(), now.status());
    }
}
