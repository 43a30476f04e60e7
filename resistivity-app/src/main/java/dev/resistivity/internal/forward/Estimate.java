package dev.resistivity.internal.forward;

import dev.resistivity.solver.Outcome;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Readings with their errors, one entry per measurement. The arrays must not change.
 *
 * @param resistances ohm
 * @param relativeErrors the budget's totals
 * @param changes what the last grid or order added, relative and with its sign
 * @param nearNull whether geometry cancels the reading, so that it is not held to the accuracy
 * @param status the worst of the solves that enter the readings
 */
public record Estimate(
        double[] resistances,
        ErrorBudget budget,
        double[] relativeErrors,
        double[] changes,
        boolean[] nearNull,
        Outcome.Status status) {

    public static Estimate of(
            double[] resistances, ErrorBudget budget, double[] changes, boolean[] nearNull, Outcome.Status status) {
        return new Estimate(resistances, budget, budget.totals(resistances.length), changes, nearNull, status);
    }

    /** What a solver that broke down leaves. */
    public static Estimate failed(int count) {
        double[] nothing = new double[count];
        Arrays.fill(nothing, Double.NaN);
        return of(
                nothing,
                new ErrorBudget(Map.of(ErrorBudget.Term.ITERATION, nothing)),
                nothing,
                new boolean[count],
                Outcome.Status.DIVERGED);
    }

    public int count() {
        return resistances.length;
    }

    /** Whether the meshes so far give an error estimate at all. */
    boolean isKnown() {
        return budget.of(ErrorBudget.Term.DISCRETISATION, 0) != ErrorBudget.UNKNOWN;
    }

    public boolean converged() {
        return status == Outcome.Status.CONVERGED;
    }

    /** The largest error among the readings that count; NaN if none does. */
    public double worst() {
        double worst = -1;
        for (int m = 0; m < count(); m++) {
            worst = nearNull[m] ? worst : Math.max(worst, relativeErrors[m]);
        }
        return worst < 0 ? Double.NaN : worst;
    }

    /** The readings that count and whose errors exceed a limit. */
    public int[] above(double limit) {
        return IntStream.range(0, count())
                .filter(m -> !nearNull[m] && relativeErrors[m] > limit)
                .toArray();
    }

    /** The largest error of one term alone. */
    public double worstOf(ErrorBudget.Term term) {
        return new Estimate(
                        resistances,
                        budget,
                        budget.terms().getOrDefault(term, new double[count()]),
                        changes,
                        nearNull,
                        status)
                .worst();
    }

    double worstWithout(ErrorBudget.Term term) {
        return of(resistances, budget.without(term), changes, nearNull, status).worst();
    }

    double median() {
        double[] errors = IntStream.range(0, count())
                .filter(m -> !nearNull[m])
                .mapToDouble(m -> relativeErrors[m])
                .toArray();
        Arrays.sort(errors);
        return errors.length == 0 ? Double.NaN : errors[errors.length / 2];
    }

    /** These values, to be replaced by those of other solves. */
    Estimate assumingConvergence() {
        return new Estimate(resistances, budget, relativeErrors, changes, nearNull, Outcome.Status.CONVERGED);
    }
}
