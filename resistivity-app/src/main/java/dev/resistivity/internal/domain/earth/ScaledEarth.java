package dev.resistivity.internal.domain.earth;

/**
 * An earth whose conductivity is multiplied by a factor in each parameter cell. Sections leave its fixed materials
 * as they are.
 *
 * @param factors one per parameter cell, or none for the earth as it is; not copied
 */
public record ScaledEarth(Earth earth, double[] factors) {
    public static ScaledEarth of(Earth earth) {
        return new ScaledEarth(earth, new double[0]);
    }

    /** Another earth under the same factors. */
    public ScaledEarth with(Earth other) {
        return new ScaledEarth(other, factors);
    }

    public boolean isScaled() {
        return factors.length > 0;
    }
}
