package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.ValueTypes.COORDINATE;
import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.ValueTypes.POSITION;
import static dev.resistivity.internal.io.model.ValueTypes.XY;
import static dev.resistivity.internal.io.model.ValueTypes.XYZ;
import static dev.resistivity.internal.io.model.ValueTypes.point;
import static dev.resistivity.internal.io.model.yaml.Types.list;
import static dev.resistivity.internal.io.model.yaml.Types.number;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Ellipsoid;
import dev.resistivity.internal.domain.earth.Polygon;
import dev.resistivity.internal.domain.earth.Prism;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.earth.Sphere;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** An item of {@code earth.bodies}. */
final class Bodies {
    private static final int MAX_CORNERS = 1000;
    private static final Type RANGE =
            list("[from, to]", number("a coordinate, .inf or -.inf", NEGATIVE_INFINITY, POSITIVE_INFINITY), 2, 2);
    private static final Type CORNERS = list("a list of corners", XY, 3, MAX_CORNERS);

    private static final Mapping RANGES = Mapping.EMPTY
            .optional("y", RANGE, "From south to north; default no limit.")
            .optional("z", RANGE, "Elevations; default no limit.")
            .optional("depth", RANGE, "Depths below the ground, in place of z.")
            .atMostOneOf("z", "depth");
    private static final Mapping CENTERED = Mapping.EMPTY
            .required("center", POSITION, "[x, y, z], or [x, y] with a depth.")
            .optional("depth", COORDINATE, "Of the center below the ground, in place of its z.");

    static final Mapping KEYS = Materials.KEYS
            .optional(
                    "box", RANGES.optional("x", RANGE, "From west to east; default no limit."), "A box along the axes.")
            .optional("sphere", CENTERED.required("radius", LENGTH, "Metres."), "A sphere.")
            .optional(
                    "ellipsoid",
                    CENTERED.required("radii", list("three radii", LENGTH, 3, 3), "Along x, y and z before turning.")
                            .optional("azimuth", ANGLE, "Of the first axis, clockwise from north; default 90.")
                            .optional("plunge", ANGLE, "Of the first axis below the horizontal; default 0.")
                            .optional("roll", ANGLE, "About the first axis, down to its right; default 0."),
                    "An ellipsoid.")
            .optional(
                    "cylinder",
                    Mapping.EMPTY
                            .required("from", XYZ, "The center of one end.")
                            .required("to", XYZ, "The center of the other end.")
                            .required("radius", LENGTH, "Metres."),
                    "A round cylinder along any axis.")
            .optional(
                    "slab",
                    Mapping.EMPTY
                            .required(
                                    "top", XYZ, "A point on the upper face; with a width, mid-way along its top edge.")
                            .required("dip", Materials.DIP, "Degrees below the horizontal.")
                            .optional("strike", ANGLE, Materials.STRIKE)
                            .required(
                                    "thickness",
                                    number("a positive length or .inf", 1e-6, POSITIVE_INFINITY),
                                    "At right angles to the face; .inf makes a dipping contact.")
                            .optional("length", LENGTH, "Along the strike; default no limit.")
                            .optional("width", LENGTH, "Down the dip from the top; default no limit either way."),
                    "A dipping slab.")
            .optional(
                    "polygon",
                    RANGES.optional("points", CORNERS, "Corners [x, y] on the map, drawn out over z or depth.")
                            .optional("section", CORNERS, "Corners [x, z] of a cross-section, drawn out over y.")
                            .exactlyOneOf("points", "section")
                            .atMostOneOf("points", "y")
                            .atMostOneOf("section", "z", "depth"),
                    "An extruded polygon.")
            .exactlyOneOf("box", "sphere", "ellipsoid", "cylinder", "slab", "polygon");

    private Bodies() {}

    static Body read(Node body, Terrain terrain) {
        return new Body(shape(body, terrain), Materials.read(body));
    }

    private static Shape shape(Node body, Terrain terrain) {
        if (body.has("box")) {
            Node box = body.get("box");
            return box(range(box, "x"), range(box, "y"), heights(box), box.has("depth"));
        }
        if (body.has("sphere")) {
            Node sphere = body.get("sphere");
            return new Sphere(center(sphere, terrain), sphere.get("radius").number());
        }
        if (body.has("ellipsoid")) {
            Node node = body.get("ellipsoid");
            Axes axes = Axes.ofLine(node.number("azimuth", 90), node.number("plunge", 0), node.number("roll", 0));
            return new Ellipsoid(center(node, terrain), axes, point(node.get("radii")));
        }
        if (body.has("cylinder")) {
            return cylinder(body.get("cylinder"));
        }
        return body.has("slab") ? slab(body.get("slab")) : prism(body.get("polygon"));
    }

    private static Box box(double[] x, double[] y, double[] z, boolean followsGround) {
        return new Box(new Bounds(new Point(x[0], y[0], z[0]), new Point(x[1], y[1], z[1])), followsGround);
    }

    /** The two limits, in rising order. */
    private static double[] range(Node shape, String key) {
        if (!shape.has(key)) {
            return new double[] {NEGATIVE_INFINITY, POSITIVE_INFINITY};
        }
        double[] ends = shape.get(key).numbers();
        if (ends[0] == ends[1]) {
            throw shape.get(key).fault("the limits are equal, so the body is empty; give two different ones");
        }
        return new double[] {Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1])};
    }

    /** The limits of z, or of −depth. */
    private static double[] heights(Node shape) {
        if (!shape.has("depth")) {
            return range(shape, "z");
        }
        double[] depths = range(shape, "depth");
        return new double[] {0 - depths[1], 0 - depths[0]};
    }

    private static Point center(Node shape, Terrain terrain) {
        Node center = shape.get("center");
        Point p = point(center);
        if (ValueTypes.hasZ(center) == shape.has("depth")) {
            throw center.fault("give either [x, y, z], or [x, y] and the key 'depth'");
        }
        return shape.has("depth")
                ? new Point(
                        p.x(),
                        p.y(),
                        terrain.elevation(p.x(), p.y()) - shape.get("depth").number())
                : p;
    }

    private static Shape cylinder(Node node) {
        Point from = point(node.get("from"));
        Point to = point(node.get("to"));
        if (from.distance(to) < 1e-6) {
            throw node.get("to").fault("both ends are at one place; move one of them");
        }
        return new Cylinder(from, to, node.get("radius").number());
    }

    private static Shape slab(Node node) {
        double half = node.number("length", POSITIVE_INFINITY) / 2;
        double[] upDip = {-node.number("width", POSITIVE_INFINITY), node.has("width") ? 0 : POSITIVE_INFINITY};
        double[] across = {-node.get("thickness").number(), 0};
        return new Slab(
                point(node.get("top")),
                Axes.ofPlane(node.number("strike", 0), node.get("dip").number()),
                box(new double[] {-half, half}, upDip, across, false));
    }

    private static Shape prism(Node node) {
        boolean section = node.has("section");
        double[] limits = section ? range(node, "y") : heights(node);
        return new Prism(
                outline(node.get(section ? "section" : "points")), section, limits[0], limits[1], node.has("depth"));
    }

    private static Polygon outline(Node list) {
        List<Node> given = list.items();
        List<Node> corners = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            // A corner given twice in a row, as when the first closes the outline, is one corner.
            if (point(given.get(i)).distance(point(given.get((i + 1) % given.size()))) > 0) {
                corners.add(given.get(i));
            }
        }
        Polygon polygon = new Polygon(
                corners.stream().mapToDouble(c -> point(c).x()).toArray(),
                corners.stream().mapToDouble(c -> point(c).y()).toArray());
        OptionalInt crossing = polygon.crossingSide();
        if (crossing.isPresent()) {
            throw corners.get(crossing.getAsInt())
                    .fault("the side from this corner meets another side; list the corners in order round the outline");
        }
        if (Math.abs(polygon.area()) < 1e-12) {
            throw list.fault("the corners enclose no area; give three that are not in line");
        }
        return polygon;
    }
}
