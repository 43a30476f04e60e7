package dev.resistivity.internal.forward.tensor.grid;

import static dev.resistivity.internal.forward.tensor.grid.InterpolationWeights.widthAt;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.Measurements;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Measurement;
import java.util.Arrays;

/** The error from terrain that falls between a grid's nodes, and so looks the same on grid after grid. */
public final class GroundDetail {
    private static final int SAMPLES = 610;

    private GroundDetail() {}

    /** The relative error per measurement: the worst of its electrodes' lengths below, over its gap. */
    public static double[] errors(Site site, Grid grid) {
        Measurements layout = site.layout();
        double[] errors = new double[layout.measurementCount()];
        if (!grid.isShifted()) {
            return errors;
        }
        double[] reach = new double[layout.loadCount()];
        Arrays.fill(reach, layout.span());
        for (int m = 0; m < errors.length; m++) {
            for (int load : loads(layout.measurement(m))) {
                reach[load] = Math.min(reach[load], layout.gap(m));
            }
        }
        double[] lengths = new double[reach.length];
        Arrays.setAll(lengths, load -> {
            Point p = site.electrodes().get(load);
            return FittedConstants.OF_ROUGHNESS * roughness(site, grid, p, reach[load])
                    + (p.z() == 0 ? FittedConstants.OF_BENDS * bends(site, grid, p) : 0);
        });
        for (int m = 0; m < errors.length; m++) {
            for (int load : loads(layout.measurement(m))) {
                errors[m] = Math.max(errors[m], lengths[load] / layout.gap(m));
            }
        }
        return errors;
    }

    private static int[] loads(Measurement m) {
        return Arrays.stream(new int[] {m.source(), m.counterSource(), m.receiver(), m.counterReceiver()})
                .filter(load -> load >= 0)
                .toArray();
    }

    /** The mean of δ²/h around a place, with δ the true ground's height above the grid's. On a Fibonacci lattice. */
    private static double roughness(Site site, Grid grid, Point p, double reach) {
        double sum = 0;
        for (int s = 0; s < SAMPLES; s++) {
            double x = p.x() + reach * (2 * (s + 0.5) / SAMPLES - 1);
            double y = p.y() + reach * (2 * (s * 377 % SAMPLES + 0.5) / SAMPLES - 1);
            double missed = site.ground(x, y) - elevation(grid, x, y);
            sum += missed * missed / Math.max(widthAt(grid, 0, x), widthAt(grid, 1, y));
        }
        return sum / SAMPLES;
    }

    /** The cell size times the squared angle of a bend that lies within a cell of an electrode, but not at it. */
    private static double bends(Site site, Grid grid, Point p) {
        double sum = 0;
        for (int side = 0; side < 4; side++) {
            int axis = side / 2;
            double width = widthAt(grid, axis, p.along(axis));
            double step = side % 2 == 0 ? width : -width;
            double angle = pitch(site, p, axis, step) - pitch(site, p, axis, 1e-3 * step);
            sum += width * angle * angle;
        }
        return sum;
    }

    private static double pitch(Site site, Point p, int axis, double step) {
        Point ahead = p.with(axis, p.along(axis) + step);
        return Math.atan((site.ground(ahead.x(), ahead.y()) - site.ground(p.x(), p.y())) / step);
    }

    /** The ground as a shifted grid has it. */
    public static double elevation(Grid grid, double x, double y) {
        int i = InterpolationWeights.cellAt(grid, 0, x);
        int j = InterpolationWeights.cellAt(grid, 1, y);
        double s = (x - grid.coordinate(0, i)) / grid.width(0, i);
        double t = (y - grid.coordinate(1, j)) / grid.width(1, j);
        return (1 - t) * ((1 - s) * grid.shift(i, j) + s * grid.shift(i + 1, j))
                + t * ((1 - s) * grid.shift(i, j + 1) + s * grid.shift(i + 1, j + 1));
    }
}
