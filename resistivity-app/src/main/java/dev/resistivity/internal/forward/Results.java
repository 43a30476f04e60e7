package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.solver.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Makes what a user sees of a forward model: the survey's rows with their factors and flags, and how it all ended. */
public final class Results {
    private static final double NONE = Double.NaN;

    private final Model model;
    private final ForwardModel forward;
    private final List<String> notes = new ArrayList<>();
    private Optional<String> shortfall;

    private Results(Model model, ForwardModel forward) {
        this.model = model;
        this.forward = forward;
        shortfall = forward.shortfall();
    }

    /**
     * The result for the earth that the forward model was built for. The charged earth and the one without bodies are
     * solved on the same meshes, so that most errors cancel in the comparison.
     *
     * @param started when the work began, by {@link System#nanoTime}
     */
    public static Result of(Model model, ForwardModel forward, Volume volume, long started) {
        Results results = new Results(model, forward);
        List<SimulatedReading> rows = results.rows();
        results.warn();
        Numerics used = model.numerics().withSolver(forward.kind().solverName(forward.job()));
        return new Result(
                model.with(used.with(used.choice().with(forward.kind().kind()))),
                rows,
                forward.runs(),
                forward.subSurveys(),
                volume,
                forward.estimate().worst(),
                results.shortfall,
                results.notes,
                forward.job().settings().threads(),
                (System.nanoTime() - started) / 1e9);
    }

    /** Another earth's resistances per measurement, or NaN if they are not wanted. */
    private double[] compared(boolean wanted, Earth earth) {
        if (!wanted || forward.estimate().status() == Outcome.Status.DIVERGED) {
            double[] none = new double[forward.estimate().count()];
            Arrays.fill(none, NONE);
            return none;
        }
        Estimate other = forward.predict(forward.job().earth().with(earth)).estimate();
        if (!other.converged() && shortfall.isEmpty()) {
            shortfall = Optional.of("the solver did not converge on the charged earth, or on the one without bodies");
        }
        return other.resistances();
    }

    private List<SimulatedReading> rows() {
        Earth earth = model.earth();
        Design design = model.design();
        Measurements measurements = forward.job().measurements();
        Estimate estimate = forward.estimate();
        double[] charged = compared(earth.isChargeable(), earth.charged());
        double[] withoutBodies = compared(design.anomaly(), earth.withoutBodies());
        double[] factors = forward.geometricFactors();
        double[] flatFactors = earth.isFlat() ? factors : measurements.flatFactors();
        // Random's sequence is fixed by its specification, so a seed gives the same noise on every JVM.
        Random random = new Random(design.noise().map(Design.Noise::seed).orElse(0L));
        List<SimulatedReading> rows = new ArrayList<>();
        for (int row = 0, m = 0; row < factors.length; row++) {
            String flaw = model.survey().observations().get(row).flag();
            double deviate = design.noise().isPresent() ? random.nextGaussian() : NONE;
            if (m == estimate.count() || measurements.row(m) != row) {
                String flag = flaw.isEmpty() ? Observation.REPEATED : flaw;
                rows.add(new SimulatedReading(NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, flag));
                continue;
            }
            double resistance = estimate.resistances()[m];
            String flag = estimate.nearNull()[m] ? "near-null" : misses(m) ? "inaccurate" : "";
            rows.add(new SimulatedReading(
                    factors[row],
                    earth.isFlat() ? NONE : flatFactors[row],
                    resistance,
                    estimate.relativeErrors()[m],
                    1 - resistance / charged[m],
                    resistance / withoutBodies[m] - 1,
                    resistance * design.current().orElse(NONE),
                    resistance + deviate * design.deviation(resistance),
                    (flaw + " " + flag).strip()));
            m++;
        }
        return rows;
    }

    private boolean misses(int measurement) {
        return forward.estimate().relativeErrors()[measurement] > forward.job().accuracy();
    }

    private void warn() {
        Job job = forward.job();
        Estimate estimate = forward.estimate();
        if (!job.fields().isEmpty()
                && forward.volume().map(v -> v.potentials().isEmpty()).orElse(false)) {
            notes.add("warning: the solver '" + forward.kind().solverName(job)
                    + "' gives no fields, so none are written");
        }
        long unsure = IntStream.range(0, estimate.count())
                .filter(m -> estimate.nearNull()[m] && misses(m))
                .count();
        if (unsure > 0) {
            notes.add(
                    "warning: " + unsure + " of " + estimate.count() + " readings are near-null and miss the accuracy;"
                            + " the worst error and the exit status leave them out, so see their relative_error");
        }
        if (forward.kind().kind() == MeshChoice.Kind.TENSOR
                && forward.runs().size() < job.options().minGrids()
                && shortfall.isEmpty()) {
            notes.add("warning: mesh.min-grids asks for " + job.options().minGrids() + " grids, but only "
                    + forward.runs().size() + " fit");
        }
    }
}
