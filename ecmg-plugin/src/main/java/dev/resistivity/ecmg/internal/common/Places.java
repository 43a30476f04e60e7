package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;

/** Positions from fractional node indices. */
public final class Places {
    private Places() {}

    static double at(Grid grid, int axis, double index) {
        int node = (int) index;
        return index == node
                ? grid.coordinate(axis, node)
                : grid.coordinate(axis, node) + (index - node) * grid.width(axis, node);
    }

    /** The same fraction of the way through each cell of an axis. */
    public static double[] within(Grid grid, int axis, double fraction) {
        double[] places = new double[grid.cells(axis)];
        for (int i = 0; i < places.length; i++) {
            places[i] = at(grid, axis, i + fraction);
        }
        return places;
    }

    static double sample(Field.Function function, Grid grid, double i, double j, double k) {
        return function.at(at(grid, 0, i), at(grid, 1, j), at(grid, 2, k) + (grid.isShifted() ? shift(grid, i, j) : 0));
    }

    private static double shift(Grid grid, double i, double j) {
        int west = Math.min((int) i, grid.cells(0) - 1);
        int south = Math.min((int) j, grid.cells(1) - 1);
        double s = i - west;
        double t = j - south;
        return (1 - t) * ((1 - s) * grid.shift(west, south) + s * grid.shift(west + 1, south))
                + t * ((1 - s) * grid.shift(west, south + 1) + s * grid.shift(west + 1, south + 1));
    }
}
