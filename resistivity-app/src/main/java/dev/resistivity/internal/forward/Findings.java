package dev.resistivity.internal.forward;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.domain.result.SimulatedReading;
import dev.resistivity.solver.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The survey's rows, as far as some grids tell.
 *
 * @param rows one per reading of the survey; NaN where the grids had no part in it
 * @param converged whether the solver did, on the last grid of each earth
 * @param shortfall why the accuracy was not reached, if it was not
 */
record Findings(List<SimulatedReading> rows, boolean converged, Optional<String> shortfall) {
    /** Also solves the earths that the model is compared with, on the same grids. */
    static Findings of(Model model, Job job, Refinement refinement) {
        Earth earth = model.earth();
        Optional<Ascent> charged =
                earth.isChargeable() ? Optional.of(job.ascend(earth.charged(), refinement.steps())) : Optional.empty();
        Optional<Ascent> withoutBodies = model.design().anomaly()
                ? Optional.of(job.ascend(earth.withoutBodies(), refinement.steps()))
                : Optional.empty();
        Extrapolation extrapolation = refinement.extrapolation();
        List<SimulatedReading> rows = new SurveyRows(
                        model, job.site().layout(), refinement.estimate(), Simulator.uniform(refinement))
                .rows(
                        charged.map(Ascent::series).map(extrapolation::apply),
                        withoutBodies.map(Ascent::series).map(extrapolation::apply));
        boolean others = charged.map(Findings::converged).orElse(true)
                && withoutBodies.map(Findings::converged).orElse(true);
        Optional<String> shortfall = others || refinement.shortfall().isPresent()
                ? refinement.shortfall()
                : Optional.of("the solver did not converge on the charged earth, or on the one without bodies");
        return new Findings(rows, others && converged(refinement.ascent()), shortfall);
    }

    private static boolean converged(Ascent ascent) {
        return ascent.solution(ascent.series().size() - 1).outcome().status() == Outcome.Status.CONVERGED;
    }

    /** Takes what a close-up adds. */
    Findings improvedBy(Findings closeUp, double accuracy) {
        List<SimulatedReading> merged = new ArrayList<>(rows);
        boolean misses = false;
        for (int row = 0; row < rows.size(); row++) {
            SimulatedReading close = closeUp.rows.get(row);
            if (Double.isNaN(close.resistance())) {
                continue;
            }
            if (closeUp.converged && replaces(close, rows.get(row), accuracy)) {
                merged.set(row, close);
            }
            misses |= countedError(merged.get(row)) > accuracy;
        }
        Optional<String> reason = misses ? closeUp.shortfall.map(why -> "in a close-up " + why) : Optional.empty();
        return new Findings(merged, converged, shortfall.or(() -> reason));
    }

    /** A finer value is taken if it meets the accuracy, is surer than the old one, or shows that one to be wrong. */
    private static boolean replaces(SimulatedReading close, SimulatedReading old, double accuracy) {
        double gap = Math.abs(close.resistance() / old.resistance() - 1);
        return close.relativeError() <= Math.max(accuracy, old.relativeError())
                || gap > close.relativeError() + old.relativeError();
    }

    /** The largest estimate among the readings that count. */
    double worstError() {
        return rows.stream().mapToDouble(Findings::countedError).max().orElse(0);
    }

    private static double countedError(SimulatedReading row) {
        return row.isNearNull() || Double.isNaN(row.resistance()) ? 0 : row.relativeError();
    }
}
