package dev.resistivity.internal.inversion;

import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.inversion.fitting.LinearMap;
import dev.resistivity.internal.inversion.fitting.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the data can see: √Σ (∂ residual / ∂ ln ρ)² per volume of each cell, as a share of the greatest. */
final class Coverage {
    private Coverage() {}

    /** The scales turn each reading's ∂R into the change of its weighted residual. A fixed cell is known, and gets 1. */
    static double[] of(LinearMap derivative, double[] scales, Unknowns unknowns) {
        ParameterCells cells = unknowns.cells();
        double[] density =
                Arrays.stream(derivative.squaredColumns(scales)).map(Math::sqrt).toArray();
        boolean[] fixed = unknowns.fixed().cells();
        for (int cell = 0; cell < density.length; cell++) {
            density[cell] /= cells.width(0, cell) * cells.width(1, cell) * cells.width(2, cell);
        }
        // An outermost cell collects all that lies beyond it, but is seen no better than the one inside it.
        for (int axis = 0, stride = 1; axis < 3; stride *= cells.count(axis++)) {
            for (int cell = 0; cell < density.length && cells.count(axis) > 2; cell++) {
                int inner = cell + (cells.place(axis, cell) == 0 ? stride : -stride);
                if (cells.isUnbounded(axis, cell) && !fixed[inner]) {
                    density[cell] = Math.min(density[cell], density[inner]);
                }
            }
        }
        double greatest = IntStream.range(0, density.length)
                .filter(cell -> !fixed[cell])
                .mapToDouble(cell -> density[cell])
                .reduce(Double.MIN_NORMAL, Math::max);
        return unknowns.withFixed(Vectors.scaled(1 / greatest, density), Vectors.filled(density.length, 1));
    }
}
