package dev.resistivity.internal.inversion;

import java.util.Arrays;

/** What is minimised of the residuals, which are in units of their errors. */
public enum Misfit {
    LEAST_SQUARES,
    /** Quadratic up to about one and a half errors, and linear beyond, so that an outlier pulls only so hard. */
    ROBUST;

    private static final double KNEE = 1.5;

    /** The median size of a standard normal deviate. */
    private static final double NORMAL_MEDIAN = 0.6745;

    /** χ, which is 1 for a fit to the errors: the root mean square, or the median size scaled to match it. */
    public double chi(double[] residuals) {
        return this == ROBUST
                ? Data.median(Arrays.stream(residuals).map(Math::abs)) / NORMAL_MEDIAN
                : Vectors.rms(residuals);
    }

    double loss(double[] residuals) {
        return Arrays.stream(residuals)
                .map(r -> this == ROBUST ? 2 * KNEE * (Math.hypot(KNEE, r) - KNEE) : r * r)
                .sum();
    }

    /** The w for which Σ (w r)² has the loss's gradient. */
    double[] weights(double[] residuals) {
        return Arrays.stream(residuals)
                .map(r -> this == ROBUST ? Math.sqrt(KNEE / Math.hypot(KNEE, r)) : 1)
                .toArray();
    }
}
