package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.SurveyLayout;
import dev.resistivity.internal.forward.simplex.Background;
import dev.resistivity.internal.forward.simplex.CutMesh;
import dev.resistivity.internal.forward.simplex.Cutter;
import dev.resistivity.internal.forward.simplex.PointSizes;
import dev.resistivity.internal.forward.simplex.Tolerance;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that a mesh of tetrahedra must follow. Nothing in it changes once it is made.
 *
 * @param spacing the electrodes' usual one
 * @param span the diagonal of the box round the electrodes, or the spacing if that is longer
 * @param stations the electrodes' local coordinates, as points whose size function is their distance
 */
record Geometry(
        FittedPlan plan,
        Origin origin,
        double spacing,
        double span,
        double halfWidth,
        PointSizes stations,
        Faces faces,
        List<Solid> bodies,
        Optional<Solid> container) {
    /** Cells are about this share of their distance from the electrodes. */
    private static final double LONG_CREASE = 0.4;

    static Geometry of(FittedPlan plan) {
        Earth earth = plan.earth();
        Point middle = middle(plan.electrodes());
        var origin = new Origin(
                new Frame(
                        middle.x(), middle.y(), plan.frame().cos(), plan.frame().sin()),
                earth.terrain().elevation(middle.x(), middle.y()));
        double spacing = Arrays.stream(plan.spacings()).sorted().toArray()[plan.spacings().length / 4];
        Bounds box = Bounds.around(plan.electrodes());
        double span = Math.max(box.low().distance(box.high()), spacing);
        // A power of two times the spacing, so that evenly spaced electrodes fall on the background's vertices.
        double halfWidth = spacing;
        while (halfWidth
                < Math.max(
                        plan.halfWidth(),
                        2 * (span + origin.elevation() - box.low().z()))) {
            halfWidth *= 2;
        }
        var faces = new Faces(origin, earth.terrain(), halfWidth, span);
        faces.add(new Plane(Plane.ZERO, Plane.AXES.get(2)), List.of(), true);
        for (Layer layer : earth.layers()) {
            new Solid(layer.above(), plan, origin).trace(faces);
        }
        Optional<Solid> container = earth.container().map(shape -> new Solid(shape, plan, origin));
        container.ifPresent(solid -> solid.trace(faces));
        List<Solid> bodies = earth.bodies().stream()
                .map(body -> new Solid(body.shape(), plan, origin))
                .toList();
        bodies.forEach(solid -> solid.trace(faces));
        earth.gridded().ifPresent(faces::addGridded);
        plan.parameters()
                .flatMap(cells -> cells.numbered(earth.terrain()).gridded())
                .ifPresent(faces::addGridded);
        var stations = new PointSizes(3, origin.toLocal(plan.electrodes()), new double[plan.spacings().length], 1);
        var geometry = new Geometry(plan, origin, spacing, span, halfWidth, stations, faces, bodies, container);
        if (faces.isRough()) {
            earth.terrain().creases().forEach(geometry::follow);
        }
        return geometry;
    }

    /** A crease that is longer than the cells round it is followed, which costs less than refining towards it. */
    private void follow(Terrain.Crease crease) {
        Point from = origin.toLocal(crease.from());
        Point to = origin.toLocal(crease.to());
        Point middle = from.plus(0.5, to.minus(from));
        double length = from.distance(to);
        double way = distance(new double[] {middle.x(), middle.y(), middle.z()});
        if (length > LONG_CREASE * (way + spacing / 2)) {
            faces.addCrease(from, to);
        }
    }

    /** The electrode nearest to their median. */
    private static Point middle(List<Point> electrodes) {
        double[] median = new double[3];
        Arrays.setAll(
                median,
                k -> SurveyLayout.median(
                        electrodes.stream().mapToDouble(p -> p.along(k)).toArray()));
        var place = new Point(median[0], median[1], median[2]);
        return Collections.min(electrodes, Comparator.comparingDouble(place::distance));
    }

    Tolerance tolerance() {
        return new Tolerance(spacing);
    }

    /** The local z of the ground at a local x and y. */
    double ground(double x, double y) {
        return origin.ground(plan.earth().terrain(), x, y);
    }

    /** From a local point to the nearest electrode. */
    double distance(double[] p) {
        return stations.from(stations.governing(p), p);
    }

    List<Solid> solids() {
        return Stream.concat(container.stream(), bodies.stream()).toList();
    }

    /** The background cut along it all. */
    CutMesh cut(Background background, Zones zones) {
        var cutter = new Cutter(background, tolerance());
        for (List<Point> polygon : faces.polygons) {
            for (Point corner : polygon) {
                if (corner.z() <= ground(corner.x(), corner.y()) + 1e-9 * span) {
                    cutter.corner(corner.x(), corner.y(), corner.z());
                }
            }
        }
        // With cells all round an electrode, the odd terms of its error cancel.
        for (Point electrode : plan.electrodes()) {
            Point p = origin.toLocal(electrode);
            cutter.anchor(p.x(), p.y(), p.z());
        }
        faces.creases.forEach(cutter::crease);
        if (faces.isRough()) {
            cutter.drape(this::ground);
        }
        faces.draped.forEach(cutter::cut);
        faces.flat.forEach(cutter::cut);
        solids().forEach(solid -> solid.curved.ifPresent(cutter::cut));
        return cutter.finish(zones);
    }
}
