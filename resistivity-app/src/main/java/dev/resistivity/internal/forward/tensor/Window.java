package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.forward.Surroundings;
import dev.resistivity.internal.forward.tensor.grid.InterpolationWeights;
import dev.resistivity.internal.forward.tensor.grid.Site;
import dev.resistivity.solver.Grid;
import java.util.Arrays;

/**
 * The part of a grid that holds the {@link Surroundings} of the survey.
 *
 * @param from per axis, the first node that it holds
 * @param to and the last
 */
record Window(Grid grid, int[] from, int[] to) {
    static Window around(Site site, Grid grid) {
        // The margins follow the longest reading, since each further cell of a fine grid takes time to write.
        double span = site.layout().span();
        Bounds shown = Surroundings.of(site.earth(), site.layout().layout(), site.frame(), 0.15 * span, 0.5 * span);
        int[] from = new int[3];
        int[] to = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = InterpolationWeights.cellAt(grid, axis, shown.low().along(axis));
            to[axis] = axis == 2
                    ? grid.cells(2)
                    : InterpolationWeights.cellAt(grid, axis, shown.high().along(axis)) + 1;
        }
        return new Window(grid, from, to);
    }

    int first(int axis) {
        return from[axis];
    }

    double nodeCount() {
        return (to[0] - from[0] + 1.0) * (to[1] - from[1] + 1.0) * (to[2] - from[2] + 1.0);
    }

    /** This part as a grid of its own, with elevations for z. */
    Grid cut(double flatGround) {
        double[][] axes = new double[3][];
        Arrays.setAll(axes, axis -> Arrays.copyOfRange(grid.coordinates(axis), from[axis], to[axis] + 1));
        if (!grid.isShifted()) {
            return Grid.of(
                    axes[0],
                    axes[1],
                    Arrays.stream(axes[2]).map(z -> z + flatGround).toArray());
        }
        int nx = axes[0].length;
        double[] shift = new double[nx * axes[1].length];
        Arrays.setAll(shift, n -> grid.shift(from[0] + n % nx, from[1] + n / nx));
        return Grid.of(axes[0], axes[1], axes[2]).shifted(shift);
    }
}
