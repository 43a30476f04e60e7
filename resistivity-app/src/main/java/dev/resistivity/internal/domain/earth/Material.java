package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Tensor;

/**
 * What a part of the ground is made of.
 *
 * @param resistivity ohm m
 * @param chargeability a fraction, from 0 to below 1
 */
public record Material(Tensor resistivity, double chargeability) {
    public static Material of(double resistivity) {
        return new Material(Tensor.isotropic(resistivity), 0);
    }

    /** The material when fully charged: ρ / (1 − m). */
    public Material charged() {
        return new Material(resistivity.times(1 / (1 - chargeability)), 0);
    }
}
