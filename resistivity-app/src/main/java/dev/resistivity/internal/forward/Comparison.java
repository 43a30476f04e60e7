package dev.resistivity.internal.forward;

import dev.resistivity.internal.forward.ErrorBudget.Term;
import java.util.Arrays;
import java.util.Set;

/**
 * The readings of one earth over those of another on the same meshes, where most of their errors cancel.
 *
 * @param errors the estimated relative error of each ratio
 */
record Comparison(double[] ratios, double[] errors) {
    /** Each solve has these to itself. */
    private static final Set<Term> NOISE = Set.of(Term.ITERATION, Term.ROUNDING);

    static Comparison none(int count) {
        double[] nothing = Estimate.failed(count).resistances();
        return new Comparison(nothing, nothing);
    }

    /**
     * The cell size leaves as much of the larger of its two errors as is left of the two last changes in their
     * difference.
     *
     * @param unlike the share of the other errors that does not cancel
     */
    static Comparison of(Estimate one, Estimate other, double unlike) {
        int count = one.count();
        double[] differences = new double[count];
        double[] larger = new double[count];
        Arrays.setAll(differences, m -> one.changes()[m] - other.changes()[m]);
        Arrays.setAll(larger, m -> Math.max(Math.abs(one.changes()[m]), Math.abs(other.changes()[m])));
        double[] left = OrderGap.errors(differences, one.nearNull());
        double[] whole = OrderGap.errors(larger, one.nearNull());
        double[] ratios = new double[count];
        double[] errors = new double[count];
        for (int m = 0; m < count; m++) {
            ratios[m] = one.resistances()[m] / other.resistances()[m];
            for (Term term : Term.values()) {
                double a = one.budget().of(term, m);
                double b = other.budget().of(term, m);
                double share = term == Term.DISCRETISATION && whole[m] > 0 ? left[m] / whole[m] : unlike;
                errors[m] += NOISE.contains(term) ? a + b : share * Math.max(a, b);
            }
        }
        return new Comparison(ratios, errors);
    }

    /** The part of a reading's relative error that no other solve shares. */
    static double noise(Estimate estimate, int m) {
        return NOISE.stream()
                .sorted()
                .mapToDouble(term -> estimate.budget().of(term, m))
                .sum();
    }
}
