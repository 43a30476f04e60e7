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
 * @param from per axis, the first node of the base grid that it holds
 * @param to and the last
 */
record Window(int[] from, int[] to) {
    static Window around(NestedGrids mesh) {
        Site site = mesh.site();
        // The margins follow the longest reading, since each further cell of a fine grid takes time to write.
        double span = site.layout().span();
        Bounds shown = Surroundings.of(site.earth(), site.layout().layout(), site.frame(), 0.15 * span, 0.5 * span);
        Grid base = mesh.flatGrid(0);
        int[] from = new int[3];
        int[] to = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = InterpolationWeights.cellAt(base, axis, shown.low().along(axis));
            to[axis] = axis == 2
                    ? base.cells(2)
                    : InterpolationWeights.cellAt(base, axis, shown.high().along(axis)) + 1;
        }
        return new Window(from, to);
    }

    int first(int axis, int level) {
        return from[axis] << level;
    }

    int nodes(int axis, int level) {
        return ((to[axis] - from[axis]) << level) + 1;
    }

    double nodeCount(int level) {
        return (double) nodes(0, level) * nodes(1, level) * nodes(2, level);
    }

    /** This part of a level's grid, with elevations for z. */
    Grid cut(Grid grid, int level, double flatGround) {
        double[][] axes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int first = first(axis, level);
            axes[axis] = Arrays.copyOfRange(grid.coordinates(axis), first, first + nodes(axis, level));
        }
        if (!grid.isShifted()) {
            return Grid.of(
                    axes[0],
                    axes[1],
                    Arrays.stream(axes[2]).map(z -> z + flatGround).toArray());
        }
        int nx = axes[0].length;
        double[] shift = new double[nx * axes[1].length];
        Arrays.setAll(shift, n -> grid.shift(first(0, level) + n % nx, first(1, level) + n / nx));
        return Grid.of(axes[0], axes[1], axes[2]).shifted(shift);
    }
}
