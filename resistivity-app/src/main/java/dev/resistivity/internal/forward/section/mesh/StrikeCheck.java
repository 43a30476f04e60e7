package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Prism;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.earth.Sphere;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.geometry.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds out whether an earth is constant along the y of one frame. */
final class StrikeCheck {
    /**
     * Radians within which directions are the same: a centimetre in ten metres. A section's mirror symmetry makes the
     * error of second order in it.
     */
    static final double ANGLE = 1e-3;

    private static final String GRIDDED = "the gridded model";

    private final Earth earth;
    private final Frame frame;
    private final Point strike;
    private final List<Point> electrodes;
    private final List<Strike.End> ends = new ArrayList<>();
    private Optional<String> obstacle = Optional.empty();

    StrikeCheck(Earth earth, List<Point> electrodes, Frame frame) {
        this.earth = earth;
        this.frame = frame;
        this.electrodes = electrodes;
        strike = new Point(-frame.sin(), frame.cos(), 0);
    }

    /** The level unit vectors along which parts of the earth run, each once. */
    static List<Point> candidates(Earth earth, Optional<Terrain.Profile> profile) {
        List<Point> found = new ArrayList<>();
        if (profile.isPresent()) {
            offer(new Point(profile.get().frame().cos(), profile.get().frame().sin(), 0), found);
        }
        if (earth.gridded().isPresent()) {
            offer(axes(earth.gridded().get().frame())[0], found);
        }
        for (Body body : earth.bodies()) {
            offer(direction(body.shape()), found);
            offer(body.material().resistivity(), found);
        }
        for (Layer layer : earth.layers()) {
            offer(layer.material().resistivity(), found);
        }
        offer(earth.background().resistivity(), found);
        return found;
    }

    /** One that runs along the shape or across it. */
    private static Point direction(Shape shape) {
        if (shape instanceof Slab slab) {
            return slab.axes().u();
        }
        if (shape instanceof Cylinder cylinder) {
            return cylinder.to().minus(cylinder.from());
        }
        Point longest = new Point(1, 0, 0);
        if (shape instanceof Prism prism && !prism.section()) {
            longest = new Point(0, 0, 0);
            for (int i = 0; i < prism.outline().x().length; i++) {
                Point side = corner(prism, i + 1).minus(corner(prism, i));
                longest = side.dot(side) > longest.dot(longest) ? side : longest;
            }
        }
        return longest;
    }

    /** A level principal axis is at right angles to (xz, yz), and a principal axis of the level part. */
    private static void offer(Tensor t, List<Point> found) {
        if (Math.abs(t.xz()) + Math.abs(t.yz()) > 1e-9 * t.zz()) {
            offer(new Point(t.xz(), t.yz(), 0), found);
        } else if (t.xy() != 0 || t.xx() != t.yy()) {
            double angle = Math.atan2(2 * t.xy(), t.xx() - t.yy()) / 2;
            offer(t.xy() == 0 ? new Point(1, 0, 0) : new Point(Math.cos(angle), Math.sin(angle), 0), found);
        }
    }

    /** Adds a direction and the one at right angles. An earth with many has no strike, so a few are enough. */
    private static void offer(Point direction, List<Point> found) {
        double length = Math.sqrt(direction.x() * direction.x() + direction.y() * direction.y());
        if (length == 0 || found.size() >= 32) {
            return;
        }
        var unit = new Point(direction.x() / length, direction.y() / length, 0);
        for (Point known : found) {
            if (Math.abs(known.dot(unit)) < 1e-9) {
                return;
            }
        }
        found.add(unit);
        found.add(new Point(-unit.y(), unit.x(), 0));
    }

    /** The least and the greatest y of some points in a frame. */
    static double[] range(Frame frame, List<Point> points) {
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (Point point : points) {
            double y = frame.toLocal(point).y();
            range[0] = Math.min(range[0], y);
            range[1] = Math.max(range[1], y);
        }
        return range;
    }

    /** @param profile the terrain as one, which takes a while to find out */
    Strike result(Optional<Terrain.Profile> profile) {
        // What no direction could mend is the more helpful reason.
        for (int i = 0; i < earth.bodies().size(); i++) {
            Shape shape = earth.bodies().get(i).shape();
            if (!(shape instanceof Box
                    || shape instanceof Slab
                    || shape instanceof Cylinder
                    || shape instanceof Prism)) {
                refuse(body(i), shape instanceof Sphere ? " is a sphere" : " is an ellipsoid");
            }
        }
        terrain(profile);
        double[] range = range(frame, electrodes);
        if (earth.gridded().isPresent()) {
            gridded(earth.gridded().get(), range);
        }
        for (int i = 0; i < earth.bodies().size() && obstacle.isEmpty(); i++) {
            shape(i, earth.bodies().get(i).shape(), range);
            material(body(i), earth.bodies().get(i).material());
        }
        for (int i = 0; i < earth.layers().size(); i++) {
            material(numbered("layer ", i), earth.layers().get(i).material());
        }
        material("the background", earth.background());
        return new Strike(frame, obstacle, obstacle.isEmpty() ? List.copyOf(ends) : List.of());
    }

    private static String body(int index) {
        return numbered("body ", index);
    }

    /** {@code concat} spares a fresh JVM the start-up of {@code +}. */
    private static String numbered(String kind, int index) {
        return kind.concat(Integer.toString(index + 1));
    }

    private void refuse(String name, String reason) {
        if (obstacle.isEmpty()) {
            obstacle = Optional.of(name.concat(reason));
        }
    }

    private boolean isAcross(Point unit) {
        return Math.abs(unit.dot(strike)) <= ANGLE;
    }

    private boolean isAlong(Point direction) {
        Point sine = direction.cross(strike);
        return sine.dot(sine) <= ANGLE * ANGLE * direction.dot(direction);
    }

    private void terrain(Optional<Terrain.Profile> profile) {
        if (!earth.isFlat()
                && (profile.isEmpty() || !isAcross(axes(profile.get().frame())[0]))) {
            refuse("the terrain", " varies across the line");
        }
    }

    private void material(String name, Material material) {
        Point image = material.resistivity().times(strike);
        if (!isAlong(image) || !isAlong(material.resistivity().inverse().times(strike))) {
            refuse(name, " is anisotropic, with no principal axis across the line");
        }
    }

    private static Point[] axes(Frame own) {
        return new Point[] {new Point(own.cos(), own.sin(), 0), new Point(-own.sin(), own.cos(), 0)};
    }

    private void gridded(GriddedModel model, double[] range) {
        Point[] axes = axes(model.frame());
        var origin = new Point(model.frame().east(), model.frame().north(), 0);
        for (int axis = 0; axis < 2; axis++) {
            double[] edges = axis == 0 ? model.x() : model.y();
            if (isAcross(axes[axis])) {
                continue;
            }
            if (!isConstant(model, axis)) {
                refuse(GRIDDED, " varies across the line");
            } else if (!model.extended()) {
                limits(-1, origin, axes[axis], edges[0], edges[edges.length - 1], range);
            }
        }
    }

    private static boolean isConstant(GriddedModel model, int axis) {
        int nx = model.x().length - 1;
        int ny = model.y().length - 1;
        double[] values = model.resistivity();
        for (int cell = 0; cell < values.length; cell++) {
            int first = cell - (axis == 0 ? cell % nx : cell / nx % ny * nx);
            if (Double.compare(values[cell], values[first]) != 0) {
                return false;
            }
        }
        return true;
    }

    private void shape(int index, Shape shape, double[] range) {
        var zero = new Point(0, 0, 0);
        if (shape instanceof Box box) {
            box(index, zero, CrossSections.MAP_AXES, box, range);
        } else if (shape instanceof Slab slab) {
            box(index, slab.origin(), CrossSections.axes(slab), slab.box(), range);
        } else if (shape instanceof Cylinder cylinder) {
            double length = cylinder.from().distance(cylinder.to());
            Point axis = zero.plus(1 / length, cylinder.to().minus(cylinder.from()));
            if (isAlong(axis)) {
                limits(index, cylinder.from(), axis, 0, length, range);
            } else {
                refuse(body(index), " is a cylinder that does not run level and straight across the line");
            }
        } else if (shape instanceof Prism prism && !prism.section()) {
            walls(index, prism, range);
        } else if (shape instanceof Prism prism && isAlong(CrossSections.MAP_AXES[1])) {
            limits(index, zero, CrossSections.MAP_AXES[1], prism.low(), prism.high(), range);
        } else {
            refuse(body(index), " does not run straight across the line");
        }
    }

    private void box(int index, Point origin, Point[] axes, Box box, double[] range) {
        for (int axis = 0; axis < 3; axis++) {
            double low = box.bounds().low().along(axis);
            double high = box.bounds().high().along(axis);
            if (!isAcross(axes[axis])) {
                limits(index, origin, axes[axis], low, high, range);
            }
        }
    }

    /** Limits along an axis that is not in the section's plane must be ends beyond all the electrodes. */
    private void limits(int index, Point origin, Point axis, double low, double high, double[] range) {
        if (Double.isInfinite(low) && Double.isInfinite(high)) {
            return;
        }
        if (!isAlong(axis)) {
            refuse(index < 0 ? GRIDDED : body(index), " does not run straight across the line");
            return;
        }
        double start = frame.toLocal(origin).y();
        double one = start + low * axis.dot(strike);
        double other = start + high * axis.dot(strike);
        end(index, Math.min(range[0] - Math.min(one, other), Math.max(one, other) - range[1]));
    }

    private void end(int index, double distance) {
        String name = index < 0 ? GRIDDED : body(index);
        if (distance > 0) {
            ends.add(new Strike.End(name, index, distance));
        } else {
            refuse(name, " does not reach past the electrodes on both sides of the line");
        }
    }

    /** The sides of a polygon on the map that do not run along the strike are its ends. */
    private void walls(int index, Prism prism, double[] range) {
        double nearest = Double.POSITIVE_INFINITY;
        boolean crosses = false;
        for (int i = 0; i < prism.outline().x().length; i++) {
            double one = frame.toLocal(corner(prism, i)).y();
            double other = frame.toLocal(corner(prism, i + 1)).y();
            double gap = Math.max(Math.min(one, other) - range[1], range[0] - Math.max(one, other));
            if (isAlong(corner(prism, i + 1).minus(corner(prism, i)))) {
                crosses |= gap <= 0;
            } else if (gap <= 0) {
                refuse(body(index), " does not run straight across the line");
            } else {
                nearest = Math.min(nearest, gap);
            }
        }
        end(index, crosses ? nearest : 0);
    }

    private static Point corner(Prism prism, int i) {
        int at = i % prism.outline().x().length;
        return new Point(prism.outline().x()[at], prism.outline().y()[at], 0);
    }
}
