package dev.resistivity.internal.domain.earth;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * A casing, pipeline or rod: a conductor too thin to mesh.
 *
 * @param path the corners of its axis, at least two
 * @param radius the outer one, m
 * @param conductance along it, S m: its metal's cross-section over the metal's resistivity
 */
public record Pipe(List<Point> path, double radius, double conductance) {
    public Pipe {
        path = List.copyOf(path);
    }

    /** A tube with a wall so thick, which is solid if that is its radius. */
    public static Pipe of(List<Point> path, double radius, double wall, double resistivity) {
        return new Pipe(path, radius, Math.PI * wall * (2 * radius - wall) / resistivity);
    }

    public double length() {
        double length = 0;
        for (int i = 1; i < path.size(); i++) {
            length += path.get(i).distance(path.get(i - 1));
        }
        return length;
    }

    /** The place on the axis that is nearest to a point. */
    public Point nearest(Point p) {
        return foot(nearestLeg(p), p);
    }

    /** How far along the axis that place is. */
    public double along(Point p) {
        int leg = nearestLeg(p);
        return new Pipe(path.subList(0, leg), radius, conductance).length()
                + foot(leg, p).distance(path.get(leg - 1));
    }

    private int nearestLeg(Point p) {
        int nearest = 1;
        for (int leg = 2; leg < path.size(); leg++) {
            nearest = foot(leg, p).distance(p) < foot(nearest, p).distance(p) ? leg : nearest;
        }
        return nearest;
    }

    private Point foot(int leg, Point p) {
        Point start = path.get(leg - 1);
        Point way = path.get(leg).minus(start);
        return start.plus(Math.max(0, Math.min(1, p.minus(start).dot(way) / way.dot(way))), way);
    }

    /** The places on the axis at which it touches another pipe, and so is joined to it. */
    public List<Point> junctions(Pipe other) {
        List<Point> found = new ArrayList<>();
        for (int leg = 1; leg < path.size(); leg++) {
            for (int theirs = 1; theirs < other.path.size(); theirs++) {
                Point way = path.get(leg).minus(path.get(leg - 1));
                Point across = other.path.get(theirs).minus(other.path.get(theirs - 1));
                Point normal = way.cross(across);
                // From where the two lines pass nearest, a step to each leg in turn finds where the legs do.
                double share = normal.dot(normal) == 0
                        ? 0
                        : other.path
                                        .get(theirs)
                                        .minus(path.get(leg - 1))
                                        .cross(across)
                                        .dot(normal)
                                / normal.dot(normal);
                Point there = other.foot(theirs, foot(leg, path.get(leg - 1).plus(share, way)));
                Point here = foot(leg, there);
                if (here.distance(there) <= 1.01 * (radius + other.radius)) {
                    found.add(here);
                }
            }
        }
        return found;
    }

    /** Whether an electrode is on it or in it, to within a hundredth of its radius. */
    public boolean touches(Point p) {
        return nearest(p).distance(p) <= 1.01 * radius;
    }
}
