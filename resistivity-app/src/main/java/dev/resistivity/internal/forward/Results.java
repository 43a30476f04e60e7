package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.model.Design;
import dev.resistivity.internal.domain.model.MeshChoice;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.model.Numerics;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.internal.domain.result.SimulatedReading.Estimated;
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
    private final Estimate estimate;
    private final List<String> notes = new ArrayList<>();
    private Optional<String> shortfall;

    /** Per measurement, relative. */
    private final double[] errors;

    private Results(Model model, ForwardModel forward, Estimate estimate) {
        this.estimate = estimate;
        this.model = model;
        this.forward = forward;
        shortfall = forward.shortfall();
        errors = estimate.relativeErrors().clone();
    }

    /**
     * The result for the earth that the forward model was built for. The charged earth and the one without bodies are
     * solved on the same meshes, so that most errors cancel in the comparison.
     *
     * @param started when the work began, by {@link System#nanoTime}
     */
    public static Result of(Model model, ForwardModel forward, Volume volume, long started) {
        Results results = new Results(model, forward, forward.estimate());
        List<SimulatedReading> rows = results.rows();
        results.warn();
        Numerics used = model.numerics().withSolver(forward.kind().solverName(forward.job()));
        return new Result(
                model.with(used.with(used.choice().with(forward.kind().kind()))),
                rows,
                forward.runs(),
                forward.subSurveys(),
                volume,
                results.worst(),
                results.shortfall,
                results.notes,
                forward.job().settings().threads(),
                (System.nanoTime() - started) / 1e9);
    }

    /** The rows of a result, with its worst error and why it misses the accuracy, if it does. */
    public record Rows(
            List<SimulatedReading> readings, double worstError, Optional<String> shortfall, boolean converged) {}

    /** Only the rows, given the estimate of the model's earth on these meshes. */
    static Rows rowsOf(Model model, ForwardModel forward, Estimate estimate) {
        Results results = new Results(model, forward, estimate);
        List<SimulatedReading> rows = results.rows();
        return new Rows(rows, results.worst(), results.shortfall, estimate.converged());
    }

    /** Another earth's readings on the same meshes. */
    private Estimate solve(Earth earth) {
        if (estimate.status() == Outcome.Status.DIVERGED) {
            return estimate;
        }
        Estimate other = forward.predict(forward.job().earth().with(earth)).estimate();
        if (!other.converged() && shortfall.isEmpty()) {
            shortfall = Optional.of("the solver did not converge on the polarised earth, or on the one without bodies");
        }
        return other;
    }

    /** The readings over those of the charged earth, which changes no contrast by more than its highest m does. */
    private Comparison overCharged(Earth earth) {
        double most = earth.materials().stream()
                .mapToDouble(Material::chargeability)
                .max()
                .orElseThrow();
        return most == 0
                ? Comparison.none(errors.length)
                : Comparison.of(estimate, solve(earth.charged()), Math.min(1, -2 * Math.log1p(-most)));
    }

    /** The readings over those of the earth without the design's targets; with phases, their magnitudes. */
    private Comparison overBackground(Earth earth, Optional<Phases> phases) {
        Earth bare = model.design().background(earth);
        Estimate background = solve(bare);
        Comparison plain = Comparison.of(estimate, background, 1);
        phases.ifPresent(own -> {
            Phases other = Phases.of(bare, background, this::solve);
            Arrays.setAll(plain.ratios(), m -> own.resistances()[m] / other.resistances()[m]);
            Arrays.setAll(
                    plain.errors(), m -> plain.errors()[m] + own.magnitudeErrors()[m] + other.magnitudeErrors()[m]);
        });
        return plain;
    }

    private double worst() {
        return IntStream.range(0, errors.length)
                .filter(m -> !estimate.nearNull()[m])
                .mapToDouble(m -> errors[m])
                .max()
                .orElse(NONE);
    }

    private List<SimulatedReading> rows() {
        Earth earth = model.earth();
        Design design = model.design();
        Measurements measurements = forward.job().measurements();
        Optional<Phases> phases =
                earth.hasPhases() ? Optional.of(Phases.of(earth, estimate, this::solve)) : Optional.empty();
        phases.ifPresent(found -> Arrays.setAll(errors, m -> errors[m] + found.magnitudeErrors()[m]));
        if (shortfall.isEmpty() && worst() > forward.job().accuracy()) {
            shortfall =
                    Optional.of("the phases differ too widely; ask for a finer accuracy, which leaves them more room");
        }
        Comparison charged = overCharged(earth);
        Comparison anomaly = design.anomaly() ? overBackground(earth, phases) : Comparison.none(errors.length);
        double[] resistances = phases.map(Phases::resistances).orElse(estimate.resistances());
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
                rows.add(SimulatedReading.plain(NONE, NONE, NONE, flag));
                continue;
            }
            double resistance = resistances[m];
            String flag = estimate.nearNull()[m] ? "near-null" : misses(m) ? "inaccurate" : "";
            rows.add(new SimulatedReading(
                    factors[row],
                    earth.isFlat() || earth.container().isPresent() ? NONE : flatFactors[row],
                    resistance,
                    errors[m],
                    new Estimated(1 - charged.ratios()[m], Math.abs(charged.ratios()[m]) * charged.errors()[m]),
                    phases.isEmpty()
                            ? Estimated.NONE
                            : new Estimated(
                                    1000 * phases.get().phases()[m],
                                    1000 * phases.get().phaseErrors()[m]),
                    new Estimated(anomaly.ratios()[m] - 1, Math.abs(anomaly.ratios()[m]) * anomaly.errors()[m]),
                    resistance * design.current().orElse(NONE),
                    resistance + deviate * design.deviation(resistance),
                    (flaw + " " + flag).strip()));
            m++;
        }
        return rows;
    }

    private boolean misses(int measurement) {
        return errors[measurement] > forward.job().accuracy();
    }

    private void warn() {
        Job job = forward.job();
        if (!job.fields().isEmpty()
                && estimate.converged()
                && forward.kind().kind() == MeshChoice.Kind.TENSOR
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
                && nestedGrids(forward.runs()) < job.options().minGrids()
                && shortfall.isEmpty()) {
            notes.add("warning: mesh.min-grids asks for " + job.options().minGrids() + " grids, but only "
                    + nestedGrids(forward.runs()) + " fit");
        }
    }

    /** How many grids that halve each other it takes to be as fine as the last. The first with an estimate is the second. */
    private static int nestedGrids(List<MeshRun> runs) {
        double finest = runs.get(runs.size() - 1).size().cells().get(0);
        return runs.stream()
                .filter(run -> !Double.isNaN(run.worstError()))
                .findFirst()
                .map(second ->
                        2 + Math.getExponent(finest / second.size().cells().get(0)))
                .orElse(runs.size());
    }
}
