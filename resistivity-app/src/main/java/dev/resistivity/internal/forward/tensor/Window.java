package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.forward.Surroundings;
import dev.resistivity.internal.forward.tensor.grid.InterpolationWeights;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Grid;
import java.util.Arrays;

/**
 * The part of a mesh that holds the {@link Surroundings} of the survey.
 *
 * @param from per axis, the first node that it holds, of the grid with one part to a cell
 * @param to and the last
 */
record Window(int[] from, int[] to) {
    static Window around(NestedGrids mesh) {
        Site site = mesh.site();
        // The margins follow the longest reading, since each further cell of a fine grid takes time to write.
        double span = site.layout().span();
        Bounds shown = Surroundings.of(site.earth(), site.layout().layout(), site.frame(), 0.15 * span, 0.5 * span);
        Grid base = mesh.flatGrid(0);
        int parts = mesh.parts(0);
        int[] from = new int[3];
        int[] to = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = InterpolationWeights.cellAt(base, axis, shown.low().along(axis)) / parts;
            to[axis] = axis == 2
                    ? base.cells(2) / parts
                    : InterpolationWeights.cellAt(base, axis, shown.high().along(axis)) / parts + 1;
        }
        return new Window(from, to);
    }

    int first(int axis, int parts) {
        return from[axis] * parts;
    }

    int nodes(int axis, int parts) {
        return ((to[axis] - from[axis]) * parts) + 1;
    }

    double nodeCount(int parts) {
        return (double) nodes(0, parts) * nodes(1, parts) * nodes(2, parts);
    }

    /** This part of a grid with so many parts to a cell, with elevations for z. */
    Grid cut(Grid grid, int parts, double flatGround) {
        double[][] axes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int first = first(axis, parts);
            axes[axis] = Arrays.copyOfRange(grid.coordinates(axis), first, first + nodes(axis, parts));
        }
        if (!grid.isShifted()) {
            return Grid.of(
                    axes[0],
                    axes[1],
                    Arrays.stream(axes[2]).map(z -> z + flatGround).toArray());
        }
        int nx = axes[0].length;
        double[] shift = new double[nx * axes[1].length];
        Arrays.setAll(shift, n -> grid.shift(first(0, parts) + n % nx, first(1, parts) + n / nx));
        return Grid.of(axes[0], axes[1], axes[2]).shifted(shift);
    }
}
