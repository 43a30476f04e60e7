package dev.resistivity.internal.domain.model;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a survey's designer wants besides the readings.
 *
 * @param targets the bodies whose anomaly is wanted, by their places in the earth's list
 * @param current A, for the voltages
 */
public record Design(Set<Integer> targets, OptionalDouble current, Optional<Noise> noise) {
    public static final Design NONE = new Design(Set.of(), OptionalDouble.empty(), Optional.empty());

    public Design {
        targets = Set.copyOf(targets);
    }

    public boolean anomaly() {
        return !targets.isEmpty();
    }

    /** The earth without the targets, which the anomaly is measured against. */
    public Earth background(Earth earth) {
        List<Body> rest = IntStream.range(0, earth.bodies().size())
                .filter(place -> !targets.contains(place))
                .mapToObj(earth.bodies()::get)
                .toList();
        return new Earth(earth.terrain(), earth.background(), earth.layers(), earth.gridded(), rest).placedLike(earth);
    }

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
