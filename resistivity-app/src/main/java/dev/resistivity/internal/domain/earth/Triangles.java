package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Terrain that is linear on the Delaunay triangles of scattered points, and beyond them keeps the elevation of the
 * nearest point of their hull.
 *
 * <p>Where points stand just inside the hull, as along a surveyed grid's edge, slivers would join distant points and
 * make a cliff beside the near ones. Such slivers count as outside, and the hull takes the near points' elevations.
 */
final class Triangles implements Terrain {
    private static final double SLIVER_COSINE = Math.cos(Math.toRadians(150));
    private static final double CLIFF_SLOPE = 0.5;

    private final Bounds extent;
    private final Triangulation mesh;
    private final double[] x;
    private final double[] y;
    private final double[] z;

    /** The hull's sides, anticlockwise, each as a profile along it. */
    private final Profile[] rim;

    /** For each half-edge on the hull, and each triangle that counts as outside, its side of the rim; else −1. */
    private final int[] rimOfEdge;

    private final int[] rimOfTriangle;

    /** A triangle near each cell of a coarse lattice, from which to walk. */
    private final int[] starts;

    private final int lattice;

    static Terrain through(List<Point> points) {
        return new Triangles(points);
    }

    private Triangles(List<Point> points) {
        extent = Bounds.around(points);
        // Offsets from the corner keep the digits that map coordinates would spend.
        x = points.stream().mapToDouble(p -> p.x() - extent.low().x()).toArray();
        y = points.stream().mapToDouble(p -> p.y() - extent.low().y()).toArray();
        z = points.stream().mapToDouble(Point::z).toArray();
        mesh = new Triangulation(x, y);
        rimOfEdge = new int[3 * mesh.size()];
        rimOfTriangle = new int[mesh.size()];
        Arrays.fill(rimOfEdge, -1);
        Arrays.fill(rimOfTriangle, -1);
        int[] hull = mesh.hull();
        rim = new Profile[hull.length];
        for (int side = 0; side < hull.length; side++) {
            rimOfEdge[hull[side]] = side;
            rim[side] = profileAlong(hull[side], side);
        }
        lattice = (int) Math.ceil(Math.sqrt(points.size()));
        starts = new int[lattice * lattice];
        int triangle = 0;
        for (int j = 0; j < lattice; j++) {
            for (int k = 0; k < lattice; k++) {
                int i = j % 2 == 0 ? k : lattice - 1 - k;
                int found = mesh.walk(
                        triangle, (i + 0.5) / lattice * extent.extent(0), (j + 0.5) / lattice * extent.extent(1));
                triangle = found >= 0 ? found : ~found / 3;
                starts[j * lattice + i] = triangle;
            }
        }
    }

    @Override
    public Optional<Bounds> extent() {
        return Optional.of(extent);
    }

    @Override
    public double elevation(double east, double north) {
        double px = east - extent.low().x();
        double py = north - extent.low().y();
        int found = mesh.walk(starts[cell(py, 1) * lattice + cell(px, 0)], px, py);
        if (found < 0) {
            return rim[nearestSide(rimOfEdge[~found], px, py)].elevation(px, py);
        }
        if (rimOfTriangle[found] >= 0) {
            return rim[rimOfTriangle[found]].elevation(px, py);
        }
        double sum = 0;
        double weights = 0;
        double base = z[mesh.start(3 * found)];
        for (int edge = 3 * found; edge < 3 * found + 3; edge++) {
            double weight = Math.max(0, mesh.leftOf(edge, px, py));
            sum += weight * (z[mesh.apex(edge)] - base);
            weights += weight;
        }
        return weights > 0 ? base + sum / weights : base;
    }

    @Override
    public List<Crease> creases() {
        Point corner = extent.low().with(2, 0);
        return IntStream.range(0, 3 * mesh.size())
                .filter(edge -> mesh.twin(edge) < edge)
                .mapToObj(edge -> new Crease(
                        local(Frame.MAP, mesh.start(edge)).plus(1, corner),
                        local(Frame.MAP, mesh.end(edge)).plus(1, corner)))
                .toList();
    }

    /** Only the direction of the steepest triangle can serve. It must hold in every triangle, and beyond the hull. */
    @Override
    public Optional<Profile> asProfile() {
        Point steepest = new Point(0, 0, 0);
        List<Point> probes = new ArrayList<>();
        for (int t = 0; t < mesh.size(); t++) {
            Point a = local(Frame.MAP, mesh.start(3 * t));
            Point u = local(Frame.MAP, mesh.end(3 * t)).minus(a);
            Point v = local(Frame.MAP, mesh.apex(3 * t)).minus(a);
            // Weighted by the area, so that no sliver's rounding decides.
            Point slope = u.cross(v).with(2, 0);
            steepest = slope.dot(slope) > steepest.dot(steepest) ? slope : steepest;
            probes.add(a.plus(1 / 3.0, u).plus(1 / 3.0, v));
        }
        var frame = Frame.turned(0, 0, Math.atan2(steepest.y(), steepest.x()));
        double size = extent.extent(0) + extent.extent(1);
        var heights = new TreeMap<Double, Double>();
        for (int i = 0; i < x.length; i++) {
            Point p = local(frame, i);
            if (heights.subMap(p.x() - 1e-7 * size, p.x() + 1e-7 * size).isEmpty()) {
                heights.put(p.x(), p.z());
            }
            for (int side = -1; side <= 1; side++) {
                probes.add(frame.toMap(p.with(1, p.y() + side * size)));
                probes.add(frame.toMap(p.with(0, p.x() + side * size)));
            }
        }
        var profile = new Profile(
                new Frame(extent.low().x(), extent.low().y(), frame.cos(), frame.sin()),
                heights.keySet().stream().mapToDouble(s -> s).toArray(),
                heights.values().stream().mapToDouble(h -> h).toArray());
        for (Point probe : probes) {
            double east = extent.low().x() + probe.x();
            double north = extent.low().y() + probe.y();
            if (Math.abs(elevation(east, north) - profile.elevation(east, north)) > 1e-5 * extent.extent(2)) {
                return Optional.empty();
            }
        }
        return Optional.of(profile);
    }

    private int cell(double offset, int axis) {
        return Math.max(0, Math.min(lattice - 1, (int) (offset / extent.extent(axis) * lattice)));
    }

    /** From a side that faces the point, follows the hull for as long as that brings it nearer. */
    private int nearestSide(int facing, double px, double py) {
        int side = facing;
        int direction = beyond(rim[side], px, py);
        for (int i = 0; i < rim.length && direction != 0 && beyond(rim[side], px, py) == direction; i++) {
            side = Math.floorMod(side + direction, rim.length);
        }
        return side;
    }

    /** −1 for a point before the side's start, 1 for one past its end, else 0. */
    private static int beyond(Profile side, double px, double py) {
        double along = side.along(px, py);
        return along < 0 ? -1 : along > side.distances()[side.distances().length - 1] ? 1 : 0;
    }

    private Profile profileAlong(int hullEdge, int side) {
        int a = mesh.start(hullEdge);
        int b = mesh.end(hullEdge);
        double length = Math.hypot(x[b] - x[a], y[b] - y[a]);
        var frame = new Frame(x[a], y[a], (x[b] - x[a]) / length, (y[b] - y[a]) / length);
        List<Integer> chain = new ArrayList<>(List.of(a));
        peel(hullEdge, side, frame, chain, 0);
        chain.add(b);
        return new Profile(
                frame,
                chain.stream().mapToDouble(i -> local(frame, i).x()).toArray(),
                chain.stream().mapToDouble(i -> z[i]).toArray());
    }

    /** Takes off the sliver behind the edge if it is a cliff or hides one, and adds the points so laid bare. */
    private void peel(int edge, int side, Frame frame, List<Integer> chain, int depth) {
        if (edge < 0 || rimOfTriangle[edge / 3] >= 0 || depth > 1000) {
            return;
        }
        Point apex = local(frame, mesh.apex(edge));
        Point toA = local(frame, mesh.start(edge)).minus(apex);
        Point toB = local(frame, mesh.end(edge)).minus(apex);
        double dot = toA.x() * toB.x() + toA.y() * toB.y();
        if (toA.x() >= 0
                || toB.x() <= 0
                || dot > SLIVER_COSINE * Math.hypot(toA.x(), toA.y()) * Math.hypot(toB.x(), toB.y())) {
            return;
        }
        double t = toA.x() / (toA.x() - toB.x());
        double width = Math.abs(toA.y() + t * (toB.y() - toA.y()));
        double drop = Math.abs(toA.z() + t * (toB.z() - toA.z()));
        int before = chain.size();
        rimOfTriangle[edge / 3] = side;
        peel(mesh.twin(Triangulation.next(Triangulation.next(edge))), side, frame, chain, depth + 1);
        chain.add(mesh.apex(edge));
        peel(mesh.twin(Triangulation.next(edge)), side, frame, chain, depth + 1);
        if (chain.size() == before + 1 && drop <= CLIFF_SLOPE * width && width > 1e-6) {
            chain.remove(before);
            rimOfTriangle[edge / 3] = -1;
        }
    }

    private Point local(Frame frame, int point) {
        return frame.toLocal(new Point(x[point], y[point], z[point]));
    }
}
