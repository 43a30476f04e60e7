package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.ValueTypes.COORDINATE;
import static dev.resistivity.internal.io.model.ValueTypes.LENGTH;
import static dev.resistivity.internal.io.model.ValueTypes.POSITION;
import static dev.resistivity.internal.io.model.ValueTypes.XY;
import static dev.resistivity.internal.io.model.ValueTypes.XYZ;
import static dev.resistivity.internal.io.model.ValueTypes.point;
import static dev.resistivity.internal.io.model.yaml.Types.TEXT;
import static dev.resistivity.internal.io.model.yaml.Types.list;
import static dev.resistivity.internal.io.model.yaml.Types.number;
import static dev.resistivity.internal.io.model.yaml.Types.numbers;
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
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** An item of {@code earth.bodies}. */
final class Bodies {
    private static final int MAX_CORNERS = 1000;
    private static final double[] NO_LIMIT = {NEGATIVE_INFINITY, POSITIVE_INFINITY};
    private static final Type<double[]> RANGE = numbers(
                    "[from, to]", number("a coordinate, .inf or -.inf", NEGATIVE_INFINITY, POSITIVE_INFINITY), 2, 2)
            .as(Bodies::range);
    private static final Key<double[]> X = RANGE.optional("x", "From west to east; default no limit.");
    private static final Key<double[]> Y = RANGE.optional("y", "From south to north; default no limit.");
    private static final Key<double[]> Z = RANGE.optional("z", "Elevations; default no limit.");
    private static final Key<double[]> DEPTHS = RANGE.optional("depth", "Depths below the ground, in place of z.");
    private static final Mapping RANGES = Mapping.of(Y, Z, DEPTHS).atMostOneOf(Z, DEPTHS);
    private static final Key<Node> BOX = RANGES.with(X).optional("box", "A box along the axes.");

    private static final Key<Station> CENTER = POSITION.required("center", "[x, y, z], or [x, y] with a depth.");
    private static final Key<Double> DEPTH =
            COORDINATE.optional("depth", "Of the center below the ground, in place of its z.");
    private static final Key<Double> RADIUS = LENGTH.required("radius", "Metres.");
    private static final Key<Node> SPHERE = Mapping.of(CENTER, DEPTH, RADIUS).optional("sphere", "A sphere.");

    private static final Key<Point> RADII = numbers("three radii", LENGTH, 3, 3)
            .as(ValueTypes::point)
            .required("radii", "Along x, y and z before turning.");
    private static final Key<Double> AZIMUTH =
            ANGLE.optional("azimuth", "Of the first axis, clockwise from north; default 90.");
    private static final Key<Double> PLUNGE =
            ANGLE.optional("plunge", "Of the first axis below the horizontal; default 0.");
    private static final Key<Double> ROLL =
            ANGLE.optional("roll", "About the first axis, down to its right; default 0.");
    private static final Key<Node> ELLIPSOID =
            Mapping.of(CENTER, DEPTH, RADII, AZIMUTH, PLUNGE, ROLL).optional("ellipsoid", "An ellipsoid.");

    private static final Key<Point> FROM = XYZ.required("from", "The center of one end.");
    private static final Key<Point> TO = XYZ.required("to", "The center of the other end.");
    private static final Key<Node> CYLINDER =
            Mapping.of(FROM, TO, RADIUS).optional("cylinder", "A round cylinder along any axis.");

    private static final Key<Point> TOP =
            XYZ.required("top", "A point on the upper face; with a width, mid-way along its top edge.");
    private static final Key<Double> DIP = Materials.DIP_ANGLE.required("dip", "Degrees below the horizontal.");
    private static final Key<Double> THICKNESS = number("a positive length or .inf", 1e-6, POSITIVE_INFINITY)
            .required("thickness", "At right angles to the face; .inf makes a dipping contact.");
    private static final Key<Double> SPAN = LENGTH.optional("length", "Along the strike; default no limit.");
    private static final Key<Double> WIDTH =
            LENGTH.optional("width", "Down the dip from the top; default no limit either way.");
    private static final Key<Node> SLAB =
            Mapping.of(TOP, DIP, Materials.STRIKE, THICKNESS, SPAN, WIDTH).optional("slab", "A dipping slab.");

    private static final Type<Polygon> CORNERS =
            list("a list of corners", XY, 3, MAX_CORNERS).as(Bodies::outline);
    private static final Key<Polygon> POINTS =
            CORNERS.optional("points", "Corners [x, y] on the map, drawn out over z or depth.");
    private static final Key<Polygon> SECTION =
            CORNERS.optional("section", "Corners [x, z] of a cross-section, drawn out over y.");
    private static final Key<Node> POLYGON = RANGES.with(POINTS, SECTION)
            .exactlyOneOf(POINTS, SECTION)
            .atMostOneOf(POINTS, Y)
            .atMostOneOf(SECTION, Z, DEPTHS)
            .optional("polygon", "An extruded polygon.");

    private static final Key<?>[] SHAPES = {BOX, SPHERE, ELLIPSOID, CYLINDER, SLAB, POLYGON};
    static final Mapping SHAPE = Mapping.of(SHAPES).exactlyOneOf(SHAPES);

    private static final Key<String> NAME = TEXT.optional("name", "For design.anomaly and --vary.");
    static final Mapping KEYS = Materials.OF_A_PART.with(NAME).with(SHAPES).exactlyOneOf(SHAPES);

    private Bodies() {}

    static Body read(Node body, Terrain terrain) {
        return new Body(shape(body, terrain), Materials.read(body));
    }

    /** Each body's name in the normal spelling of fixed words, or the empty string. */
    static List<String> names(List<Node> bodies) {
        List<String> names = new ArrayList<>();
        for (Node body : bodies) {
            String name = body.has(NAME) ? body.at(NAME).word() : "";
            if (body.has(NAME) && name.matches("\\d*")) {
                throw body.at(NAME)
                        .fault("a name cannot be blank, or a number, which is a place in the list; give a word");
            } else if (body.has(NAME) && names.contains(name)) {
                throw body.at(NAME)
                        .fault("body " + (names.indexOf(name) + 1) + " has this name too; give each its own");
            }
            names.add(name);
        }
        return names;
    }

    static Shape shape(Node body, Terrain terrain) {
        if (body.has(BOX)) {
            Node box = body.get(BOX);
            return box(box.get(X, NO_LIMIT), box.get(Y, NO_LIMIT), heights(box), box.has(DEPTHS));
        }
        if (body.has(SPHERE)) {
            Node sphere = body.get(SPHERE);
            return new Sphere(center(sphere, terrain), sphere.get(RADIUS));
        }
        if (body.has(ELLIPSOID)) {
            Node node = body.get(ELLIPSOID);
            Axes axes = Axes.ofLine(node.get(AZIMUTH, 90.0), node.get(PLUNGE, 0.0), node.get(ROLL, 0.0));
            return new Ellipsoid(center(node, terrain), axes, node.get(RADII));
        }
        if (body.has(CYLINDER)) {
            return cylinder(body.get(CYLINDER));
        }
        return body.has(SLAB) ? slab(body.get(SLAB)) : prism(body.get(POLYGON));
    }

    private static Box box(double[] x, double[] y, double[] z, boolean followsGround) {
        return new Box(new Bounds(new Point(x[0], y[0], z[0]), new Point(x[1], y[1], z[1])), followsGround);
    }

    /** The two limits, in rising order. */
    private static double[] range(Node limits) {
        double[] ends = limits.numbers();
        if (ends[0] == ends[1]) {
            throw limits.fault("the limits are equal, so the body is empty; give two different ones");
        }
        return new double[] {Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1])};
    }

    /** The limits of z, or of −depth. */
    private static double[] heights(Node shape) {
        return shape.find(DEPTHS).map(d -> new double[] {0 - d[1], 0 - d[0]}).orElse(shape.get(Z, NO_LIMIT));
    }

    private static Point center(Node shape, Terrain terrain) {
        Station center = shape.get(CENTER);
        if (center.hasElevation() == shape.has(DEPTH)) {
            throw center.source().fault("give either [x, y, z], or [x, y] and the key 'depth'");
        }
        Point p = center.position();
        return shape.has(DEPTH) ? new Point(p.x(), p.y(), terrain.elevation(p.x(), p.y()) - shape.get(DEPTH)) : p;
    }

    private static Shape cylinder(Node node) {
        if (node.get(FROM).distance(node.get(TO)) < 1e-6) {
            throw node.at(TO).fault("both ends are at one place; move one of them");
        }
        return new Cylinder(node.get(FROM), node.get(TO), node.get(RADIUS));
    }

    private static Shape slab(Node node) {
        double half = node.get(SPAN, POSITIVE_INFINITY) / 2;
        double[] upDip = node.has(WIDTH) ? new double[] {-node.get(WIDTH), 0} : NO_LIMIT;
        double[] across = {-node.get(THICKNESS), 0};
        Axes axes = Axes.ofPlane(node.get(Materials.STRIKE, 0.0), node.get(DIP));
        return new Slab(node.get(TOP), axes, box(new double[] {-half, half}, upDip, across, false));
    }

    private static Shape prism(Node node) {
        boolean section = node.has(SECTION);
        double[] limits = section ? node.get(Y, NO_LIMIT) : heights(node);
        return new Prism(node.get(section ? SECTION : POINTS), section, limits[0], limits[1], node.has(DEPTHS));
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
