package dev.resistivity.internal.inversion.fitting;

import java.util.Arrays;
import java.util.function.BiPredicate;

/**
 * The minimum of the linearised problem ‖b − A m‖² + λ mᵀ S m, for the largest λ that reaches a target misfit. It is
 * m = S⁻¹ Aᵀ y with (A S⁻¹ Aᵀ + λ) y = b, and leaves the residual λ y.
 *
 * @param model m, the perturbation from the reference
 * @param residuals what the linearisation expects of it
 */
record Proposal(double lambda, double[] model, double[] residuals) {
    private static final int MOST_VECTORS = 600;
    private static final int MOST_DOUBLINGS = 40;
    private static final int VECTORS_PER_CHECK = 10;
    private static final double REMAINDER = 0.05;

    /** How far λ is sought either side of the operator's own scale. */
    private static final double RANGE = 1e9;

    /** In ln ρ, the most that a step should change a cell by. */
    static final double LONGEST_STEP = 3;

    /** The range of λ, and whether a λ with its residuals reaches the target. */
    record Search(double least, double most, BiPredicate<Double, double[]> suffices) {
        static Search only(double lambda) {
            return new Search(lambda, lambda, (any, residuals) -> true);
        }
    }

    /** Outliers can put the target out of reach, so a λ that is sought rises again while that shortens too long a step. */
    static Proposal of(LinearMap a, Smoothness smoothness, double[] b, double[] from, Search search) {
        Lanczos lanczos = Lanczos.of(a, smoothness, b);
        if (!lanczos.extend()) {
            return new Proposal(search.least, new double[from.length], b);
        }
        double lambda = search.least;
        for (boolean more = true; more; ) {
            more = lanczos.extend() && lanczos.size() < MOST_VECTORS;
            if (!more || lanczos.size() % VECTORS_PER_CHECK == 0) {
                lambda = largest(lanczos, search);
                more &= lanczos.remainder(lambda) > REMAINDER;
            }
        }
        Proposal proposal = at(lambda, lanczos, a, smoothness);
        int most = search.least < search.most ? MOST_DOUBLINGS : 0;
        for (int doublings = 0;
                doublings < most && 2 * proposal.lambda <= search.most && proposal.distance(from) > LONGEST_STEP;
                doublings++) {
            Proposal smoother = at(2 * proposal.lambda, lanczos, a, smoothness);
            if (smoother.distance(from) >= proposal.distance(from) && proposal.distance(from) < 2 * LONGEST_STEP) {
                break;
            }
            proposal = smoother;
        }
        return proposal;
    }

    private static Proposal at(double lambda, Lanczos lanczos, LinearMap a, Smoothness smoothness) {
        double[] y = lanczos.solve(lambda);
        return new Proposal(lambda, smoothness.solve(a.transposeTimes(y)), Vectors.scaled(lambda, y));
    }

    /** The largest change of a cell. */
    double distance(double[] from) {
        return Arrays.stream(Vectors.plus(model, -1, from)).map(Math::abs).max().orElseThrow();
    }

    private static double largest(Lanczos lanczos, Search search) {
        double low = Math.min(Math.max(search.least, lanczos.firstQuotient() / RANGE), search.most);
        double high = Math.min(Math.max(low, lanczos.firstQuotient() * RANGE), search.most);
        while (high > 1.01 * low) {
            double middle = Math.sqrt(low * high);
            if (search.suffices.test(middle, Vectors.scaled(middle, lanczos.solve(middle)))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
