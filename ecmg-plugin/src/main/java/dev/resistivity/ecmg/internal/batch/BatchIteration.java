package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.ResidualWatch;
import dev.resistivity.solver.Load;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Iterates the batches of one grid until their measurements and wanted fields are good enough.
 *
 * <p>If the error shrinks by c per round, what remains is c / (1 − c) times the last round's change. c is read from
 * the energy that successive rounds gain. A value may stall for a round while its error stays, so the change that the
 * round before foretold must be small too. Batches write to different pairs, so teams may share one instance.
 */
final class BatchIteration {
    /** Floats resolve a potential to about this share of itself. */
    private static final double NOISE = 2e-7;

    /** From this relative residual on, the rest is solved for a precise one, and the noise falls in step. */
    private static final double HALFWAY = 1e-3;

    /** With no coarser grid to tell, a measurement is taken to be at least this share of its half. */
    private static final double CANCELLATION = 0.02;

    /**
     * The first round gains much on the peaks, which hides any slow part of the error. At least this share of its change
     * is taken to remain, and it ends the iteration only if the whole change is within the tolerance.
     */
    private static final double FIRST_REMAINDER = 0.7;

    /** For the same reason the second round's c seems too low. It is taken to be at least that of later V-cycles. */
    private static final double SECOND_CONTRACTION = 0.2;

    /** A solve whose ‖r‖ does not halve in so many rounds has stalled: 500 would not gain three digits. */
    private static final int PATIENCE = 60;

    private static final int ROUNDS_PER_REPORT = 10;

    private final Request request;
    private final Batches batches;
    private final Stage stage;
    private final Monitor monitor;
    private final Pace pace;
    private final double[] earlier;
    private final @Nullable Correction correction;
    private final @Nullable PreciseResidual precise;

    /** Per pair, the last round's change. */
    private final double[] changes;

    final double[] values;
    final double[] errors;
    final Map<Integer, float[]> fields = new ConcurrentHashMap<>();

    /**
     * How a preconditioner converges.
     *
     * @param steps per round: enough to shrink the error several times
     * @param leastRemainder the smallest share of a round's change that is taken to remain
     */
    record Pace(int steps, double leastRemainder, int mostSteps) {}

    /** {@code earlier} has the pairs' values on the grid before, or is empty. */
    BatchIteration(
            Request request,
            Batches batches,
            Stage stage,
            Monitor monitor,
            Pace pace,
            double[] earlier,
            @Nullable Correction correction,
            @Nullable PreciseResidual precise) {
        this.request = request;
        this.batches = batches;
        this.stage = stage;
        this.monitor = monitor;
        this.pace = pace;
        this.earlier = earlier;
        this.correction = correction;
        this.precise = precise;
        values = new double[request.pairs().size()];
        errors = new double[values.length];
        changes = new double[values.length];
    }

    /** Iterates from u, which follows if the stage keeps it. A long solve reports steps taken / steps allowed. */
    Outcome solve(int batch, Team team, Stage.Space space, float[] u, DoubleConsumer progress) {
        int[] own = batches.loadsOf(batch);
        List<Load.Nodal> sources = batches.loadsOf(batch, stage.loads);
        double[] norms = sources.stream().mapToDouble(BatchIteration::norm).toArray();
        int before = precise == null ? 0 : goHalfway(team, space, sources, norms, u);
        Meter meter = new Meter(batches, batch, stage.lattice, stage.loads, u);
        WantedFields wanted = new WantedFields(batches, batch, request.fields(), stage.lattice, u, fields);
        BatchConjugateGradients cg = new BatchConjugateGradients(team, stage.matrix, space, sources, u);
        if (precise != null) {
            precise.compute(team.workers(), sources, u, space.r());
        }
        meter.read(corrections(batch, team, space), values, changes);
        double[] lastGain = new double[own.length];
        ResidualWatch watch = new ResidualWatch(PATIENCE, 0.5, pace.mostSteps());
        for (int round = 1; ; round++) {
            double[] gain = new double[own.length];
            for (int count = 0; count < pace.steps(); count++) {
                double[] gains = step(cg);
                cg.advance(meter, wanted, stage.plan.keepsFields() ? u : null);
                Arrays.setAll(gain, lane -> gain[lane] + gains[lane]);
            }
            double contraction = 0;
            double residual = 0;
            boolean fieldsDone = true;
            for (int lane = 0; lane < own.length; lane++) {
                contraction = Math.max(contraction, lastGain[lane] > 0 ? Math.sqrt(gain[lane] / lastGain[lane]) : 0);
                double relative = cg.residualNorm(lane) / Math.max(norms[lane], Double.MIN_NORMAL);
                residual = Math.max(residual, Double.isNaN(gain[lane]) ? Double.NaN : relative);
                fieldsDone &= relative <= request.residual() || !isFieldWanted(own[lane]);
            }
            lastGain = gain;
            contraction = Math.min(contraction, 0.9);
            double least = round == 1 ? Math.max(FIRST_REMAINDER, pace.leastRemainder()) : pace.leastRemainder();
            double remainder = Math.max(contraction / (1 - contraction), least);
            double lastShrinking = round == 2 ? Math.max(contraction, SECOND_CONTRACTION) : contraction;
            boolean foretold = round == 1 || isWithin(batch, remainder * lastShrinking, request.tolerance());
            meter.read(corrections(batch, team, space), values, changes);
            batches.pairsOf(batch).forEach(pair -> errors[pair] = remainder * changes[pair]);
            int steps = before + round * pace.steps();
            double tolerance = request.tolerance() * (round == 1 ? FIRST_REMAINDER : 1);
            Outcome end = watch.judge(
                    round, steps, residual, fieldsDone && foretold && isWithin(batch, remainder, tolerance));
            if (end != null) {
                return end;
            } else if (round % ROUNDS_PER_REPORT == 0) {
                progress.accept((double) steps / pace.mostSteps());
            }
        }
    }

    /** Brings u near the solution, and returns the steps taken. What fails here is judged afterwards. */
    private int goHalfway(Team team, Stage.Space space, List<Load.Nodal> sources, double[] norms, float[] u) {
        BatchConjugateGradients cg = new BatchConjugateGradients(team, stage.matrix, space, sources, u);
        int most = Math.min(PATIENCE * pace.steps(), pace.mostSteps() - 1);
        int steps = 0;
        for (boolean isFar = true; isFar && steps < most; steps++) {
            step(cg);
            cg.advance(u);
            isFar = IntStream.range(0, norms.length).anyMatch(lane -> cg.residualNorm(lane) > HALFWAY * norms[lane]);
        }
        return steps;
    }

    private double[] step(BatchConjugateGradients cg) {
        if (monitor.isCancelled()) {
            throw new CancellationException();
        }
        return cg.step();
    }

    private double[] corrections(int batch, Team team, Stage.Space space) {
        return correction == null
                ? new double[batches.pairsOf(batch).size()]
                : correction.of(batch, team, space.r(), space.seed());
    }

    private boolean isFieldWanted(int load) {
        return request.extras().contains(Request.Extra.PRODUCTS)
                || request.fields().contains(load);
    }

    /** Whether a share of the last changes is within the tolerance, for all the batch's measurements. */
    private boolean isWithin(int batch, double share, double tolerance) {
        Pairs pairs = request.pairs();
        double noise = precise == null ? NOISE : HALFWAY * NOISE;
        for (int m : batches.wholesOf(batch)) {
            double allowed = tolerance * pairs.scale(m, values) + noise * pairs.largestTerm(m, values);
            if (share * Math.abs(pairs.combine(m, changes)) > allowed) {
                return false;
            }
        }
        for (Batches.Half half : batches.halvesOf(batch)) {
            double term = Math.abs(values[half.pair()]);
            double scale = earlier.length > 0
                    ? pairs.scale(half.measurement(), earlier)
                    : Math.max(CANCELLATION * Math.abs(half.of(values)), 1e-3 * term);
            if (share * Math.abs(half.of(changes)) > tolerance * scale / 2 + noise * term) {
                return false;
            }
        }
        return true;
    }

    private static double norm(Load.Nodal load) {
        return Math.sqrt(Arrays.stream(load.values()).map(v -> v * v).sum());
    }
}
