package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.Volume;
import dev.resistivity.solver.Grid;

/** A cursor over a volume's columns of cells. It walks from its last place, so small moves are cheap. */
final class Probe {
    private final Frame frame;
    private final Grid grid;
    private final double[] x;
    private final double[] y;
    private final double[] z;
    private final double[] volts;
    private int i;
    private int j;
    private int k;

    /** How far across the cell, from 0 to 1, along x and y. */
    private double u;

    private double v;

    Probe(Volume volume) {
        frame = volume.frame();
        grid = volume.grid();
        x = grid.coordinates(0);
        y = grid.coordinates(1);
        z = grid.coordinates(2);
        volts = volume.potentials().isEmpty()
                ? new double[0]
                : volume.potentials().get(0).volts();
    }

    /** Goes to a place on the map, and says whether the volume reaches it. */
    boolean moveTo(double east, double north) {
        double localX = frame.cos() * (east - frame.east()) + frame.sin() * (north - frame.north());
        double localY = frame.cos() * (north - frame.north()) - frame.sin() * (east - frame.east());
        i = walk(x, i, localX);
        j = walk(y, j, localY);
        u = (localX - x[i]) / (x[i + 1] - x[i]);
        v = (localY - y[j]) / (y[j + 1] - y[j]);
        return u >= -1e-9 && u <= 1 + 1e-9 && v >= -1e-9 && v <= 1 + 1e-9;
    }

    /** The distance due east to the cell's edge, m. */
    double eastToEdge() {
        return Math.max(0, Math.min(toEdge(u, x[i + 1] - x[i], frame.cos()), toEdge(v, y[j + 1] - y[j], -frame.sin())));
    }

    private static double toEdge(double across, double width, double rate) {
        return rate == 0 ? Double.POSITIVE_INFINITY : ((rate > 0 ? 1 : 0) - across) * width / rate;
    }

    /** The layer of cells at a z before the shift, or the nearest. */
    int layer(double level) {
        k = walk(z, k, level);
        return k;
    }

    int cell(int layer) {
        return grid.cell(i, j, layer);
    }

    /** The cell at a point of the map, or −1 outside the volume. */
    int cellAt(Point p) {
        boolean inside = moveTo(p.x(), p.y());
        double level = p.z() - shift();
        return inside && level >= z[0] ? cell(layer(level)) : -1;
    }

    double shift() {
        return (1 - v) * ((1 - u) * grid.shift(i, j) + u * grid.shift(i + 1, j))
                + v * ((1 - u) * grid.shift(i, j + 1) + u * grid.shift(i + 1, j + 1));
    }

    /** The first injection's potential at a z before the shift; NaN above and below the volume. */
    double volts(double level) {
        if (level < z[0] || level > z[z.length - 1]) {
            return Double.NaN;
        }
        int node = i + x.length * (j + y.length * layer(level));
        double w = (level - z[k]) / (z[k + 1] - z[k]);
        return (1 - w) * inPlane(node) + w * inPlane(node + x.length * y.length);
    }

    private double inPlane(int node) {
        return (1 - v) * ((1 - u) * volts[node] + u * volts[node + 1])
                + v * ((1 - u) * volts[node + x.length] + u * volts[node + x.length + 1]);
    }

    private static int walk(double[] edges, int from, double to) {
        int cell = from;
        while (cell > 0 && to < edges[cell]) {
            cell--;
        }
        while (cell < edges.length - 2 && to >= edges[cell + 1]) {
            cell++;
        }
        return cell;
    }
}
