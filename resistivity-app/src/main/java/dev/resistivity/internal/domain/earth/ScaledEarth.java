package dev.resistivity.internal.domain.earth;

import java.util.Arrays;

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

    /** Whether each parameter cell may differ from the next. */
    public boolean variesIn(ParameterCells cells) {
        return earth.gridded().filter(cells::match).isPresent()
                || Arrays.stream(factors).anyMatch(factor -> Math.abs(factor / factors[0] - 1) > 1e-6);
    }

    public boolean isScaled() {
        return factors.length > 0;
    }
}
