package dev.resistivity.internal.inversion.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;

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
        return Vectors.rms(Vectors.at(residuals, inliers(residuals)));
    }

    /** The places of the residuals that count for χ. */
    public int[] inliers(double[] residuals) {
        return inliers(residuals, 1);
    }

    /** The smaller half, and then each next one that does not stand out from both the scale and those before it. */
    int[] inliers(double[] residuals, double scale) {
        double[] sizes = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
        double squares = 0;
        int count = 0;
        for (double size : sizes) {
            if (this == ROBUST
                    && count > sizes.length / 2
                    && size > OUTLYING * Math.max(scale, Math.sqrt(squares / count))) {
                break;
            }
            squares += size * size;
            count++;
        }
        double largest = sizes[count - 1];
        return IntStream.range(0, residuals.length)
                .filter(i -> !(Math.abs(residuals[i]) > largest))
                .toArray();
    }

    public double loss(double[] residuals, double scale) {
        double knee = KNEE * scale;
        return Arrays.stream(residuals)
                .map(r -> this == ROBUST ? knee * knee * Math.log1p(r * r / (knee * knee)) : r * r)
                .sum();
    }

    /** The w for which Σ (w r)² has the loss's gradient. */
    public double[] weights(double[] residuals, double scale) {
        double knee = KNEE * scale;
        return Arrays.stream(residuals)
                .map(r -> this == ROBUST ? knee / Math.hypot(knee, r) : 1)
                .toArray();
    }
}
