package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Polygon;
import dev.resistivity.internal.domain.earth.Prism;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts shapes with flat faces by a section's plane. Their ends along the strike are left out. */
final class CrossSections {
    static final Point[] MAP_AXES = {new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1)};

    private CrossSections() {}

    static CrossSection of(Shape shape, SectionPlane plane) {
        if (shape instanceof Box box) {
            return box(box, new Point(0, 0, 0), MAP_AXES, plane);
        }
        if (shape instanceof Slab slab) {
            return box(slab.box(), slab.origin(), axes(slab), plane);
        }
        if (shape instanceof Prism prism) {
            return prism.section() ? section(prism, plane) : walls(prism, plane);
        }
        throw new IllegalArgumentException("a section cannot show " + shape);
    }

    static Point[] axes(Slab slab) {
        return new Point[] {slab.axes().u(), slab.axes().v(), slab.axes().w()};
    }

    private static CrossSection box(Box box, Point origin, Point[] axes, SectionPlane plane) {
        Point start = plane.toMap(0, 0).minus(origin);
        if (box.followsGround()) {
            start = start.with(2, 0);
        }
        List<double[]> sides = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            Point normal = plane.turn(axes[axis]);
            double length = Math.sqrt(normal.x() * normal.x() + normal.z() * normal.z());
            if (length > 0.5) {
                double offset = start.dot(axes[axis]);
                between(
                        sides,
                        normal.x() / length,
                        normal.z() / length,
                        (box.bounds().low().along(axis) - offset) / length,
                        (box.bounds().high().along(axis) - offset) / length);
            }
        }
        return new CrossSection.Convex(sides, box.followsGround());
    }

    private static void between(List<double[]> sides, double a, double b, double low, double high) {
        if (Double.isFinite(low)) {
            sides.add(new double[] {-a, -b, -low});
        }
        if (Double.isFinite(high)) {
            sides.add(new double[] {a, b, high});
        }
    }

    private static CrossSection section(Prism prism, SectionPlane plane) {
        Polygon outline = prism.outline();
        double start = plane.toMap(0, 0).x();
        double base = prism.followsGround() ? 0 : plane.origin().z();
        double[] x = new double[outline.x().length];
        double[] z = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = (outline.x()[i] - start) / plane.frame().cos();
            z[i] = outline.y()[i] - base;
        }
        return new CrossSection.Ring(x, z, prism.followsGround());
    }

    /** A polygon on the map leaves a rectangle between each pair of sides that cross the plane. */
    private static CrossSection walls(Prism prism, SectionPlane plane) {
        Polygon outline = prism.outline();
        int n = outline.x().length;
        double[] crossings = new double[n];
        int count = 0;
        for (int i = n - 1, j = 0; j < n; i = j++) {
            Point p = plane.toLocal(new Point(outline.x()[i], outline.y()[i], 0));
            Point q = plane.toLocal(new Point(outline.x()[j], outline.y()[j], 0));
            if ((p.y() > 0) != (q.y() > 0)) {
                crossings[count++] = p.x() + p.y() / (p.y() - q.y()) * (q.x() - p.x());
            }
        }
        Arrays.sort(crossings, 0, count);
        double base = prism.followsGround() ? 0 : plane.origin().z();
        List<CrossSection> parts = new ArrayList<>();
        for (int i = 0; i < count; i += 2) {
            List<double[]> sides = new ArrayList<>();
            between(sides, 1, 0, crossings[i], crossings[i + 1]);
            between(sides, 0, 1, prism.low() - base, prism.high() - base);
            parts.add(new CrossSection.Convex(sides, prism.followsGround()));
        }
        return new CrossSection.Union(parts);
    }
}
