package dev.resistivity.internal.domain.earth;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Level, isotropic layers from the top down, the last of which has no bottom. The arrays must not change.
 *
 * @param resistivities ohm m
 * @param thicknesses m; one fewer
 */
public record LayeredEarth(double[] resistivities, double[] thicknesses) {
    /** A column of cells with their resistivities, which are numbered from the bottom up. */
    public static LayeredEarth of(ParameterCells column, double[] resistivities) {
        int n = resistivities.length;
        return new LayeredEarth(
                IntStream.range(0, n).mapToDouble(i -> resistivities[n - 1 - i]).toArray(),
                IntStream.range(0, n - 1)
                        .mapToDouble(i -> column.z()[n - i] - column.z()[n - i - 1])
                        .toArray());
    }

    public int count() {
        return resistivities.length;
    }

    /** The depth of a layer's top, m. */
    public double top(int layer) {
        return Arrays.stream(thicknesses, 0, layer).sum();
    }

    /** Thickness over resistivity, S. */
    public double conductance(int layer) {
        return thicknesses[layer] / resistivities[layer];
    }

    /** Thickness times resistivity, ohm m². */
    public double transverseResistance(int layer) {
        return thicknesses[layer] * resistivities[layer];
    }
}
