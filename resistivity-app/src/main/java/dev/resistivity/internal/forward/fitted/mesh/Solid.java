package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Ellipsoid;
import dev.resistivity.internal.domain.earth.Prism;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.Filling;
import dev.resistivity.internal.forward.simplex.Ripple;
import dev.resistivity.internal.forward.simplex.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A shape as a mesh follows it. Flat faces are followed exactly. A ball, an ellipsoid or a short cylinder gets facets
 * as large as the cells on it. A long cylinder becomes a prism of the same volume, whose cells may be long too.
 */
final class Solid {
    /** In radii, the length beyond which cells as small as the radius would be too many. */
    private static final double LONG = 12;

    private static final int FEWEST_SIDES = 8;
    private static final int MOST_SIDES = 96;

    final Shape shape;
    final Optional<Curved> curved;

    /** The relative error that a prism in place of a cylinder may leave in a reading. */
    final double prismError;

    /** Of the map. They bound it together with its curved surface, unless it is a polygon's prism. */
    private final List<Plane> planes = new ArrayList<>();

    /** Through a flat ellipsoid, which may be thinner than its cells and would have no vertex inside. */
    private Optional<Plane> equator = Optional.empty();

    /**
     * A round surface, in the mesh's coordinates.
     *
     * @param radius that its facets must be small beside
     * @param size half of its greatest length
     * @param flatness by how much its broad side is less curved than that radius says
     */
    record Curved(
            ToDoubleFunction<Point> distance,
            Origin origin,
            List<Plane> ends,
            double radius,
            double size,
            double flatness)
            implements Surface {
        @Override
        public double level(double[] x, int at) {
            return distance.applyAsDouble(origin.toMap(x, at));
        }

        @Override
        public boolean isFlat() {
            return false;
        }

        @Override
        public int limits() {
            return ends.size();
        }

        @Override
        public double limit(int index, double[] x, int at) {
            return ends.get(index).level(origin.toMap(x, at));
        }
    }

    Solid(Shape shape, FittedPlan plan, Origin origin) {
        this.shape = shape;
        Curved round = null;
        double error = 0;
        if (shape instanceof Box box) {
            planes.addAll(Plane.bounding(Plane.ZERO, Plane.AXES, box.bounds()));
        } else if (shape instanceof Slab slab) {
            planes.addAll(
                    Plane.bounding(slab.origin(), axes(slab.axes()), slab.box().bounds()));
        } else if (shape instanceof Cylinder cylinder) {
            double length = cylinder.from().distance(cylinder.to());
            double r = cylinder.radius();
            Point axis = Plane.unit(cylinder.to().minus(cylinder.from()));
            planes.addAll(Plane.bounding(cylinder.from(), axis, 0, length));
            if (length <= LONG * r) {
                round = new Curved(
                        p -> p.minus(cylinder.from()).cross(axis).distance(Plane.ZERO) - r,
                        origin,
                        List.copyOf(planes),
                        r,
                        Math.max(r, length / 2),
                        1);
            } else {
                error = addSides(cylinder, axis, plan);
            }
        } else if (!(shape instanceof Prism)) {
            round = oval(origin);
        }
        curved = Optional.ofNullable(round);
        prismError = error;
    }

    private static List<Point> axes(Axes axes) {
        return List.of(axes.u(), axes.v(), axes.w());
    }

    private Curved oval(Origin origin) {
        double[] radii = new double[3];
        Arrays.setAll(radii, k -> shape instanceof Ellipsoid e ? e.radii().along(k) : shape.thickness() / 2);
        double[] sorted = radii.clone();
        Arrays.sort(sorted);
        for (int k = 0; k < 3; k++) {
            if (shape instanceof Ellipsoid e && radii[k] < 0.6 * sorted[1]) {
                equator = Optional.of(new Plane(e.center(), axes(e.axes()).get(k)));
            }
        }
        return new Curved(
                p -> shape.distance(p.x(), p.y(), p.z(), 0),
                origin,
                List.of(),
                sorted[1],
                sorted[2],
                sorted[1] / sorted[0]);
    }

    /** Adds the sides of a regular prism of the same area, and returns the error that they may leave. */
    private double addSides(Cylinder cylinder, Point axis, FittedPlan plan) {
        int sides = FEWEST_SIDES;
        while (sides < MOST_SIDES && rippleError(cylinder, sides, plan) > 0.15 * plan.accuracy()) {
            sides += 2;
        }
        double apothem = cylinder.radius() * Math.sqrt(Math.PI / sides / Math.tan(Math.PI / sides));
        Point u = Plane.across(axis);
        for (int i = 0; i < sides; i++) {
            double angle = 2 * Math.PI * i / sides;
            Point normal = Plane.ZERO.plus(Math.cos(angle), u).plus(Math.sin(angle), axis.cross(u));
            planes.add(new Plane(cylinder.from().plus(apothem, normal), normal));
        }
        return rippleError(cylinder, sides, plan);
    }

    private static double rippleError(Cylinder cylinder, int sides, FittedPlan plan) {
        double worst = 0;
        for (int e = 0; e < plan.electrodes().size(); e++) {
            Point p = plan.electrodes().get(e);
            double gap = Math.abs(cylinder.distance(p.x(), p.y(), p.z(), 0));
            worst = Math.max(worst, Ripple.error(cylinder.radius(), 2 * Math.PI / sides, gap, plan.spacings()[e]));
        }
        return worst;
    }

    /** Adds its flat faces. */
    void trace(Faces faces) {
        if (shape instanceof Prism prism) {
            trace(prism, faces);
        } else if (curved.isEmpty()) {
            faces.addSolid(planes, shape.followsGround());
        } else {
            Bounds box = shape.bounds();
            var margin = new Point(1, 1, 1);
            double width = 0.1 * curved.get().radius;
            List<Plane> around = Plane.bounding(
                    Plane.ZERO,
                    Plane.AXES,
                    new Bounds(box.low().plus(-width, margin), box.high().plus(width, margin)));
            Stream.concat(planes.stream(), equator.stream()).forEach(plane -> faces.addWithin(plane, around));
        }
    }

    /** Its ends are cut as far as the outline's bounding box. */
    private static void trace(Prism prism, Faces faces) {
        int along = prism.section() ? 1 : 2;
        Point axis = Plane.AXES.get(along);
        List<Plane> ends = Plane.bounding(Plane.ZERO, axis, prism.low(), prism.high());
        double[] x = prism.outline().x();
        double[] y = prism.outline().y();
        List<Point> corners = IntStream.range(0, x.length)
                .mapToObj(i -> new Point(x[i], 0, 0).with(3 - along, y[i]))
                .toList();
        for (int i = 0; i < x.length; i++) {
            Point start = corners.get(i);
            Point side = corners.get((i + 1) % x.length).minus(start);
            List<Plane> limits = Plane.bounding(start, Plane.unit(side), 0, side.distance(Plane.ZERO));
            limits.addAll(ends);
            faces.add(Plane.through(start, side.cross(axis)), limits, prism.followsGround());
        }
        List<Plane> around = Plane.bounding(Plane.ZERO, Plane.AXES, prism.bounds());
        around.removeIf(plane -> plane.normal().along(along) != 0);
        for (Plane end : ends) {
            faces.add(end, around, prism.followsGround());
        }
    }

    /** 0 if a cell is outside it, and else 1, or 2 above its equator. The centroid is on the map. */
    int side(Filling.Cell cell, Point centroid, double depth) {
        boolean isExact = curved.isEmpty() && !(shape instanceof Cylinder);
        double distance = shape.distance(centroid.x(), centroid.y(), centroid.z(), depth);
        if (isExact || distance > curved.map(Curved::size).orElse(shape.thickness())) {
            return distance < 0 ? 1 : 0;
        }
        for (Plane plane : planes) {
            if (plane.level(centroid) > 0) {
                return 0;
            }
        }
        if (curved.isPresent() && !cell.isInside(curved.get())) {
            return 0;
        }
        return equator.isPresent() && equator.get().level(centroid) > 0 ? 2 : 1;
    }
}
