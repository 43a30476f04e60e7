package dev.resistivity.internal.domain.model;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a survey's designer wants besides the readings.
 *
 * @param anomaly whether to solve the earth without its bodies too
 * @param current A, for the voltages
 */
public record Design(boolean anomaly, OptionalDouble current, Optional<Noise> noise) {
    public static final Design NONE = new Design(false, OptionalDouble.empty(), Optional.empty());

    /** The noise's standard deviation on a resistance, in ohm; NaN without noise. */
    public double deviation(double resistance) {
        return noise.map(n -> Math.hypot(n.relative() * resistance, n.absolute() / current.orElse(1)))
                .orElse(Double.NaN);
    }

    /**
     * Gaussian noise with the standard deviation √((relative R)² + (absolute / current)²).
     *
     * @param relative a fraction of the reading
     * @param absolute V; the current is 1 A unless given
     */
    public record Noise(double relative, double absolute, long seed) {}
}
