package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Tensor;

/**
 * What a part of the ground is made of.
 *
 * @param resistivity ohm m
 * @param chargeability a fraction, from 0 to below 1
 * @param phase of the complex resistivity, whose magnitude is the tensor; rad
 * @param fixed whether an inversion keeps it as it is
 */
public record Material(Tensor resistivity, double chargeability, double phase, boolean fixed) {
    public Material(Tensor resistivity, double chargeability) {
        this(resistivity, chargeability, 0, false);
    }

    /** The real material |ρ| exp(s φ), which would be the complex one at s = i. */
    public Material continued(double s) {
        return new Material(resistivity.times(Math.exp(s * phase)), 0, 0, fixed);
    }

    public Material withFixed(boolean kept) {
        return new Material(resistivity, chargeability, phase, kept);
    }

    public static Material of(double resistivity) {
        return new Material(Tensor.isotropic(resistivity), 0);
    }

    /** The material when fully charged: ρ / (1 − m). */
    public Material charged() {
        return new Material(resistivity.times(1 / (1 - chargeability)), 0);
    }
}
