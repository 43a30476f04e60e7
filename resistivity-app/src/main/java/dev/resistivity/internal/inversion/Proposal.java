package dev.resistivity.internal.inversion;

import java.util.Arrays;
import java.util.function.Predicate;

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

    /**
     * {@code suffices} says whether residuals reach the target, and λ is no less than {@code least}. Outliers can put
     * the target out of reach, so λ is raised again while that shortens a step that is too long.
     */
    static Proposal of(
            WeightedJacobian a,
            Smoothness smoothness,
            double[] b,
            double[] from,
            double least,
            Predicate<double[]> suffices) {
        Lanczos lanczos = new Lanczos(y -> a.times(smoothness.solve(a.transposeTimes(y))), b);
        double lambda = least;
        for (boolean more = lanczos.extend(); more; ) {
            more = lanczos.extend() && lanczos.size() < MOST_VECTORS;
            if (!more || lanczos.size() % VECTORS_PER_CHECK == 0) {
                lambda = largest(lanczos, least, suffices);
                more &= lanczos.remainder(lambda) > REMAINDER;
            }
        }
        Proposal proposal = at(lambda, lanczos, a, smoothness);
        for (int doublings = 0; doublings < MOST_DOUBLINGS && proposal.distance(from) > LONGEST_STEP; doublings++) {
            Proposal smoother = at(2 * proposal.lambda, lanczos, a, smoothness);
            if (smoother.distance(from) >= proposal.distance(from) && proposal.distance(from) < 2 * LONGEST_STEP) {
                break;
            }
            proposal = smoother;
        }
        return proposal;
    }

    private static Proposal at(double lambda, Lanczos lanczos, WeightedJacobian a, Smoothness smoothness) {
        double[] y = lanczos.solve(lambda);
        return new Proposal(lambda, smoothness.solve(a.transposeTimes(y)), scaled(y, lambda));
    }

    /** The largest change of a cell. */
    double distance(double[] from) {
        return Arrays.stream(Vectors.plus(model, -1, from)).map(Math::abs).max().orElseThrow();
    }

    private static double largest(Lanczos lanczos, double least, Predicate<double[]> suffices) {
        double low = Math.max(least, lanczos.firstQuotient() / RANGE);
        double high = Math.max(low, lanczos.firstQuotient() * RANGE);
        while (high > 1.01 * low) {
            double middle = Math.sqrt(low * high);
            if (suffices.test(scaled(lanczos.solve(middle), middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double[] scaled(double[] y, double factor) {
        return Arrays.stream(y).map(value -> factor * value).toArray();
    }
}
