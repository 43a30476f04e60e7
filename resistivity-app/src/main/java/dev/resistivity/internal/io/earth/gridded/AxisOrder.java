package dev.resistivity.internal.io.earth.gridded;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.vtk.VtkReader;
import java.util.stream.IntStream;

/**
 * How the indices of a file's grid run, which VTK leaves free. Ours are x, y and up, each rising.
 */
final class AxisOrder {
    private final int[] nodes;
    private final int[] source;
    private final boolean[] falls;

    /** For each of our axes, the file's axis that runs along it, and whether that runs against it. */
    private AxisOrder(VtkReader grid, int[] source, boolean... falls) {
        this.nodes = new int[] {grid.nodes(0), grid.nodes(1), grid.nodes(2)};
        this.source = source;
        this.falls = falls;
    }

    static AxisOrder ofRectilinear(VtkReader grid) {
        boolean[] falls = new boolean[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] along = grid.coordinates(axis);
            falls[axis] = along[1] < along[0];
        }
        return new AxisOrder(grid, new int[] {0, 1, 2}, falls);
    }

    /** From the three edges that meet at the first node. The steepest is the vertical, and y lies to the left of x. */
    static AxisOrder ofStructured(VtkReader grid, double[] points) {
        Point[] edges = new Point[3];
        int up = 2;
        for (int axis = 0, stride = 1; axis < 3; stride *= grid.nodes(axis++)) {
            edges[axis] = point(points, stride * (grid.nodes(axis) - 1)).minus(point(points, 0));
        }
        for (int axis = 0; axis < 2; axis++) {
            up = Math.hypot(edges[axis].x(), edges[axis].y()) < Math.hypot(edges[up].x(), edges[up].y()) ? axis : up;
        }
        int[] source = {up == 0 ? 1 : 0, up == 2 ? 1 : 2, up};
        Point x = edges[source[0]];
        Point y = edges[source[1]];
        return new AxisOrder(grid, source, false, x.x() * y.y() - x.y() * y.x() < 0, edges[up].z() < 0);
    }

    static Point point(double[] points, int node) {
        return new Point(points[3 * node], points[3 * node + 1], points[3 * node + 2]);
    }

    int nodes(int axis) {
        return nodes[source[axis]];
    }

    double[] coordinates(int axis, double[] along) {
        return IntStream.range(0, along.length)
                .mapToDouble(i -> along[falls[axis] ? along.length - 1 - i : i])
                .toArray();
    }

    double[] cells(double[] values) {
        return ordered(values, 1, nodes[0] - 1, nodes[1] - 1, nodes[2] - 1);
    }

    double[] points(double[] points) {
        return ordered(points, 3, nodes);
    }

    private double[] ordered(double[] values, int components, int... counts) {
        int[] strides = {1, counts[0], counts[0] * counts[1]};
        double[] ordered = new double[values.length];
        for (int item = 0; item < values.length / components; item++) {
            int from = 0;
            for (int axis = 0, rest = item; axis < 3; axis++) {
                int count = counts[source[axis]];
                from += strides[source[axis]] * (falls[axis] ? count - 1 - rest % count : rest % count);
                rest /= count;
            }
            System.arraycopy(values, components * from, ordered, components * item, components);
        }
        return ordered;
    }
}
