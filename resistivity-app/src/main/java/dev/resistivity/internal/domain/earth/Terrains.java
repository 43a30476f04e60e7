package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Scatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Makes the simplest terrain that fits the data. */
public final class Terrains {
    private Terrains() {}

    /** A profile along the frame's x, at increasing distances. */
    public static Terrain profile(Frame frame, double[] distances, double[] elevations) {
        return isLevel(elevations)
                ? new Terrain.Flat(elevations[0])
                : new Terrain.Profile(frame, distances, elevations);
    }

    /** Elevations at the nodes of a lattice; see {@link ElevationGrid}. */
    public static Terrain raster(double west, double south, double dx, double dy, int columns, double[] elevations) {
        return isLevel(elevations)
                ? new Terrain.Flat(elevations[0])
                : new ElevationGrid(west, south, dx, dy, columns, elevations);
    }

    /**
     * The ground through points: level, a profile if they form a single line, or else triangles. Of points at one
     * position, the first counts.
     */
    public static Terrain through(List<Point> points) {
        double[] elevations = new double[points.size()];
        for (int i = 0; i < elevations.length; i++) {
            elevations[i] = points.get(i).z();
        }
        if (isLevel(elevations)) {
            return new Terrain.Flat(elevations[0]);
        }
        return alongLine(points).orElseGet(() -> Triangles.through(points));
    }

    private static boolean isLevel(double[] elevations) {
        for (double z : elevations) {
            if (Math.abs(z - elevations[0]) > 1e-9) {
                return false;
            }
        }
        return true;
    }

    /** A line is ten times as long as wide, and no step turns more than 35° from it, as one between two lines does. */
    private static Optional<Terrain> alongLine(List<Point> points) {
        Frame frame = principalAxis(points);
        List<Point> local = points.stream().map(frame::toLocal).toList();
        var along = local.stream().mapToDouble(Point::x).summaryStatistics();
        var across = local.stream().mapToDouble(Point::y).summaryStatistics();
        double length = along.getMax() - along.getMin();
        double width = across.getMax() - across.getMin();
        boolean straight = width <= 1e-6 * (1 + length);
        if (!straight && width > length / 10) {
            return Optional.empty();
        }
        Integer[] order = new Integer[local.size()];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Comparator.comparingDouble(i -> local.get(i).x()));
        double[] steps = new double[order.length - 1];
        Arrays.setAll(
                steps, i -> local.get(order[i + 1]).x() - local.get(order[i]).x());
        Arrays.sort(steps);
        double usualStep = steps[steps.length * 3 / 4];
        List<Integer> kept = new ArrayList<>(List.of(order[0]));
        for (int next : Arrays.asList(order).subList(1, order.length)) {
            int last = kept.get(kept.size() - 1);
            Point step = local.get(next).minus(local.get(last));
            if (!straight && Math.abs(step.y()) > 0.7 * step.x() + 0.1 * usualStep) {
                return Optional.empty();
            }
            // The same peg, surveyed twice, must not make a cliff.
            if (step.x() > 1e-6 && (step.x() > 0.02 * usualStep || Math.abs(step.z()) <= step.x())) {
                kept.add(next);
            } else {
                kept.set(kept.size() - 1, Math.min(last, next));
            }
        }
        return Optional.of(profile(
                frame,
                kept.stream().mapToDouble(i -> local.get(i).x()).toArray(),
                kept.stream().mapToDouble(i -> local.get(i).z()).toArray()));
    }

    /** The frame at the first point whose x is the direction in which the points spread most. */
    private static Frame principalAxis(List<Point> points) {
        Point first = points.get(0);
        Scatter scatter = Scatter.of(points);
        return scatter.xx() == 0
                ? new Frame(first.x(), first.y(), 0, 1)
                : Frame.turned(first.x(), first.y(), scatter.angle());
    }
}
