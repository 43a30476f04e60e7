package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.model.Interval;
import java.util.Arrays;

/**
 * Keeps positive values ρ within bounds. Well inside them an unknown u is ln ρ itself; near them ln ρ bends away, as
 * u + w ln(1 + e^((low − u) / w)) − w ln(1 + e^((u − high) / w)), and never reaches them.
 */
public final class SoftLimits {
    private final double low;
    private final double high;
    private final double width;

    public SoftLimits(Interval bounds) {
        low = Math.log(bounds.low());
        high = Math.log(bounds.high());
        width = Math.min(0.25, (high - low) / 8);
    }

    public double[] values(double[] unknowns) {
        return Arrays.stream(unknowns).map(u -> Math.exp(logarithm(u))).toArray();
    }

    private double logarithm(double u) {
        double inside = Math.max(low, Math.min(u, high));
        return inside + bend(u - low) - bend(u - high);
    }

    private double bend(double distance) {
        return width * Math.log1p(Math.exp(-Math.abs(distance) / width));
    }

    /** d ln ρ / du. */
    public double[] slopes(double[] unknowns) {
        return Arrays.stream(unknowns)
                .map(u -> 1 / (1 + Math.exp((low - u) / width)) - 1 / (1 + Math.exp((high - u) / width)))
                .toArray();
    }

    /** A value on or beyond a bound is moved just inside, where the data can still pull it. */
    public double[] unknowns(double[] values) {
        return Arrays.stream(values)
                .map(rho -> Math.max(low + width / 4, Math.min(Math.log(rho), high - width / 4)))
                .map(y -> y
                        + width
                                * (Math.log1p(-Math.exp((low - y) / width))
                                        - Math.log1p(-Math.exp((y - high) / width))))
                .toArray();
    }
}
