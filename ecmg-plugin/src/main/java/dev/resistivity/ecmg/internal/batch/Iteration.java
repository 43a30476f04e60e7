package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Load;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Outcome.Status;
import dev.resistivity.solver.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Iterates the batches of one grid until their measurements and wanted fields are good enough.
 *
 * <p>If the error shrinks by c per round, what remains is c / (1 − c) times the last round's change. c is read from
 * the energy that successive rounds gain. Batches write to different pairs, so teams may share one instance.
 */
final class Iteration {
    private static final int MOST_ROUNDS = 200;

    /** Floats resolve a potential to about this share of itself. */
    private static final double NOISE = 2e-7;

    /** With no coarser grid to tell, a measurement is taken to be at least this share of its half. */
    private static final double CANCELLATION = 0.02;

    private final Request request;
    private final Batches batches;
    private final List<Load> loads;
    private final Monitor monitor;
    private final Pace pace;
    private final double[] earlier;
    private final double[] before;
    final double[] values;
    final double[] errors;

    /**
     * How a preconditioner converges.
     *
     * @param steps per round: enough to shrink the error several times
     * @param leastRemainder the smallest share of a round's change that is taken to remain
     */
    record Pace(int steps, double leastRemainder) {}

    /** {@code earlier} has the pairs' values on the grid before, or is empty. */
    Iteration(Request request, Batches batches, List<Load> loads, Monitor monitor, Pace pace, double[] earlier) {
        this.request = request;
        this.batches = batches;
        this.loads = loads;
        this.monitor = monitor;
        this.pace = pace;
        this.earlier = earlier;
        before = new double[request.pairs().size()];
        values = new double[before.length];
        errors = new double[before.length];
    }

    Outcome solve(int batch, Team team, ConjugateGradients cg, Preconditioner preconditioner, Meter meter, float[] u) {
        int[] own = batches.loadsOf(batch);
        List<Load.Nodal> sources = new ArrayList<>();
        for (int load : own) {
            sources.add((Load.Nodal) loads.get(load));
        }
        cg.start(team, sources, u);
        meter.read(team, u, cg.residual(), values);
        meter.compare(values, before, 0, errors);
        double[] lastGain = new double[own.length];
        for (int round = 1; ; round++) {
            double[] gain = round(team, cg, preconditioner, u, own.length);
            double contraction = 0;
            double residual = 0;
            boolean fieldsDone = true;
            for (int lane = 0; lane < own.length; lane++) {
                contraction = Math.max(contraction, lastGain[lane] > 0 ? Math.sqrt(gain[lane] / lastGain[lane]) : 0);
                double relative = cg.residualNorm(lane) / Math.max(norm(sources.get(lane)), Double.MIN_NORMAL);
                residual = Math.max(residual, Double.isNaN(gain[lane]) ? Double.NaN : relative);
                fieldsDone &= relative <= request.residual() || !isFieldWanted(own[lane]);
            }
            lastGain = gain;
            contraction = Math.min(contraction, 0.9);
            meter.read(team, u, cg.residual(), values);
            meter.compare(values, before, Math.max(contraction / (1 - contraction), pace.leastRemainder()), errors);
            if (!Double.isFinite(residual)) {
                return new Outcome(Status.DIVERGED, round * pace.steps(), residual);
            } else if (fieldsDone && measurementsDone(batch)) {
                return new Outcome(Status.CONVERGED, round * pace.steps(), residual);
            } else if (round == MOST_ROUNDS) {
                return new Outcome(Status.OUT_OF_ITERATIONS, round * pace.steps(), residual);
            }
        }
    }

    private double[] round(Team team, ConjugateGradients cg, Preconditioner preconditioner, float[] u, int lanes) {
        double[] total = new double[lanes];
        for (int step = 0; step < pace.steps(); step++) {
            if (monitor.isCancelled()) {
                throw new CancellationException();
            }
            double[] gain = cg.step(team, preconditioner, u);
            for (int lane = 0; lane < lanes; lane++) {
                total[lane] += gain[lane];
            }
        }
        return total;
    }

    private boolean isFieldWanted(int load) {
        return request.extras().contains(Request.Extra.PRODUCTS)
                || request.fields().contains(load);
    }

    private boolean measurementsDone(int batch) {
        for (Batches.Half half : batches.halvesOf(batch)) {
            double term = Math.abs(values[half.pair()]);
            double scale = earlier.length > 0
                    ? request.pairs().scale(half.measurement(), earlier)
                    : Math.max(CANCELLATION * Math.abs(half.of(values)), 1e-3 * term);
            if (Math.abs(half.of(errors)) > request.tolerance() * scale / 2 + NOISE * term) {
                return false;
            }
        }
        return true;
    }

    private static double norm(Load.Nodal load) {
        double sum = 0;
        for (double value : load.values()) {
            sum += value * value;
        }
        return Math.sqrt(sum);
    }
}
