package dev.resistivity.internal.inversion;

import java.util.Arrays;

/**
 * What is minimised of the residuals, which are in units of their errors. The robust misfit judges them against a scale,
 * the size that good readings' residuals are expected to have. That starts wide and narrows to 1 as the fit improves, so
 * a strong anomaly is fitted before its readings could pass for outliers.
 */
public enum Misfit {
    LEAST_SQUARES,
    /**
     * Cauchy's loss k² ln(1 + r² / k²), whose pull fades beyond the knee k. A pull that is only bounded, as Huber's is,
     * still bends the few cells under a short reading until they fit its outlier.
     */
    ROBUST;

    /** In scales: the knee, and the size beyond which a residual is an outlier. */
    private static final double KNEE = 4;

    private static final double OUTLYING = 5;

    /** χ, which is 1 for a fit to the errors: the root mean square of the residuals that are not outliers. */
    public double chi(double[] residuals) {
        return chi(residuals, 1);
    }

    double chi(double[] residuals, double scale) {
        return Vectors.rms(inliers(residuals, scale));
    }

    /** How many residuals χ leaves out. */
    public int outliers(double[] residuals) {
        return residuals.length - inliers(residuals, 1).length;
    }

    /** The smaller half, and then each next one that does not stand out from both the scale and those before it. */
    private double[] inliers(double[] residuals, double scale) {
        if (this == LEAST_SQUARES) {
            return residuals;
        }
        double[] sizes = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
        double squares = 0;
        int count = 0;
        for (double size : sizes) {
            if (count > sizes.length / 2 && size > OUTLYING * Math.max(scale, Math.sqrt(squares / count))) {
                break;
            }
            squares += size * size;
            count++;
        }
        return Arrays.copyOf(sizes, count);
    }

    double loss(double[] residuals, double scale) {
        double knee = KNEE * scale;
        return Arrays.stream(residuals)
                .map(r -> this == ROBUST ? knee * knee * Math.log1p(r * r / (knee * knee)) : r * r)
                .sum();
    }

    /** The w for which Σ (w r)² has the loss's gradient. */
    double[] weights(double[] residuals, double scale) {
        double knee = KNEE * scale;
        return Arrays.stream(residuals)
                .map(r -> this == ROBUST ? knee / Math.hypot(knee, r) : 1)
                .toArray();
    }
}
