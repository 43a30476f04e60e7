package dev.resistivity.internal.io.report;

import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.result.FittedMesh;
import dev.resistivity.internal.io.plot.Chart;
import dev.resistivity.internal.io.plot.Raster;
import dev.resistivity.internal.io.plot.Strokes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;

/** Draws a section from the triangles that were solved, with the true outlines of its layers and bodies. */
final class TrueSection {
    /** In pixels, the pieces of an outline that are each below the ground or not. */
    private static final double PIECE = 3;

    private TrueSection() {}

    /** Whether the mesh is of triangles in a plane along the frame's x, to within about two degrees. */
    static boolean liesAlong(FittedMesh mesh, Frame axis) {
        Point first = mesh.vertex(mesh.cells()[0]);
        Point normal = mesh.vertex(mesh.cells()[1])
                .minus(first)
                .cross(mesh.vertex(mesh.cells()[2]).minus(first));
        Point local = axis.rotation().toLocal(normal);
        return mesh.corners() == 3 && Math.abs(local.x()) <= 0.035 * Math.abs(local.y());
    }

    static void paint(Chart chart, Raster raster, FittedMesh mesh, Frame axis, IntUnaryOperator shades) {
        double[] columns = new double[mesh.points().length / 3];
        double[] rows = new double[columns.length];
        for (int v = 0; v < columns.length; v++) {
            Point p = axis.toLocal(mesh.vertex(v));
            columns[v] = chart.column(p.x());
            rows[v] = chart.row(p.z());
        }
        int[] cells = mesh.cells();
        for (int at = 0; at < cells.length; at += 3) {
            fill(chart, raster, columns, rows, Arrays.copyOfRange(cells, at, at + 3), (byte) shades.applyAsInt(at / 3));
        }
    }

    /** Fills the convex polygon with some of these points, in pixels and in any order, as its corners. */
    static void fill(Chart chart, Raster raster, double[] columns, double[] rows, int[] corners, byte shade) {
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        for (int corner : corners) {
            left = Math.min(left, columns[corner]);
            right = Math.max(right, columns[corner]);
        }
        for (int column = pixel(left, chart.width()); column < pixel(right, chart.width()); column++) {
            double top = Double.POSITIVE_INFINITY;
            double bottom = Double.NEGATIVE_INFINITY;
            for (int first = 1; first < corners.length; first++) {
                for (int second = 0; second < first; second++) {
                    int a = corners[first];
                    int b = corners[second];
                    double t = (column + 0.5 - columns[a]) / (columns[b] - columns[a]);
                    if (t >= 0 && t <= 1) {
                        top = Math.min(top, rows[a] + t * (rows[b] - rows[a]));
                        bottom = Math.max(bottom, rows[a] + t * (rows[b] - rows[a]));
                    }
                }
            }
            if (top < bottom) {
                raster.fillColumn(column, pixel(top, chart.height()), pixel(bottom, chart.height()), shade);
            }
        }
    }

    /** The first pixel whose centre is past a place. */
    static int pixel(double place, int count) {
        return (int) Math.max(0, Math.min(count, place + 0.5));
    }

    /** The outlines are on the map, and are drawn where they lie in the ground, down to a depth. */
    static void outline(Chart chart, List<List<Point>> outlines, Frame axis, Terrain terrain, double deepest) {
        double metres = chart.xAt(PIECE) - chart.xAt(0);
        for (List<Point> outline : outlines) {
            DoubleStream.Builder xs = DoubleStream.builder();
            DoubleStream.Builder zs = DoubleStream.builder();
            for (int i = 1; i < outline.size(); i++) {
                Point start = axis.toLocal(outline.get(i - 1));
                Point side = axis.toLocal(outline.get(i)).minus(start);
                double[] t = {0, 1};
                Strokes.clip(start.x(), side.x(), chart.xAt(0), chart.xAt(chart.width()), t);
                Strokes.clip(start.z(), side.z(), chart.yAt(chart.height()), chart.yAt(0), t);
                int pieces = (int) Math.ceil((t[1] - t[0]) * Math.sqrt(side.dot(side)) / metres);
                for (int piece = 0; piece <= pieces && t[0] < t[1]; piece++) {
                    Point p = start.plus(t[0] + (t[1] - t[0]) * piece / Math.max(pieces, 1), side);
                    double depth = terrain.elevation(axis.mapX(p.x(), p.y()), axis.mapY(p.x(), p.y())) - p.z();
                    xs.add(p.x());
                    zs.add(depth > -1e-3 * metres && depth <= deepest ? p.z() : Double.NaN);
                }
                if (t[1] < 1) {
                    xs.add(Double.NaN);
                    zs.add(Double.NaN);
                }
            }
            chart.line(xs.build().toArray(), zs.build().toArray(), Chart.INK);
        }
    }
}
