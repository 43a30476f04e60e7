package dev.resistivity.internal.forward;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The readings as far as the grids so far tell, one entry per measurement.
 *
 * @param resistances ohm
 * @param relativeErrors from the grids, the far boundary and the iteration together
 * @param nearNull whether the reading is too small beside its pole potentials to count
 */
public record Estimate(double[] resistances, double[] relativeErrors, boolean[] nearNull) {
    /** Beyond this an estimate says only that nothing is known. */
    private static final double LARGEST = 1e3;

    /** {@code hidden} has the relative errors that refinement does not show, such as the far boundary's. */
    public static Estimate of(Ascent ascent, Extrapolation extrapolation, double[] hidden) {
        double[] resistances = extrapolation.apply(ascent.series());
        boolean[] nearNull = new boolean[resistances.length];
        for (int m = 0; m < nearNull.length; m++) {
            nearNull[m] = ascent.isNearNull(m, resistances[m]);
        }
        double[] errors = extrapolation.errors(ascent.series(), nearNull);
        for (int m = 0; m < errors.length; m++) {
            double share = (errors[m] + (1 + extrapolation.weights()[m]) * ascent.noise(m)) / Math.abs(resistances[m])
                    + hidden[m];
            // The error counts against the true value, which may be smaller than ours by that share.
            errors[m] = share < LARGEST ? Math.min(share / Math.max(1 - share, 0.5), LARGEST) : LARGEST;
        }
        return new Estimate(resistances, errors, nearNull);
    }

    private double[] counted() {
        return IntStream.range(0, nearNull.length)
                .filter(m -> !nearNull[m])
                .mapToDouble(m -> relativeErrors[m])
                .toArray();
    }

    /** The largest error among the readings that count. */
    public double worst() {
        return Arrays.stream(counted()).max().orElse(0);
    }

    double median() {
        double[] errors = counted();
        Arrays.sort(errors);
        return errors.length == 0 ? 0 : errors[errors.length / 2];
    }
}
