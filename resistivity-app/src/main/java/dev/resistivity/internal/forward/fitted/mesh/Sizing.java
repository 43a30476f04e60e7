package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.PointSizes;
import dev.resistivity.internal.forward.simplex.SizeFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The sizes that tetrahedra should have before any error is known: small at electrodes and where surfaces curve. */
final class Sizing implements SizeFunction {
    /** The size at an electrode, in spacings, for an accuracy of 1 %. Neither it nor the grade is ever larger: on
     * coarser meshes both orders are several per cent off, and may agree by chance under every electrode alike. */
    private static final double AT_ELECTRODE = 0.13;

    /** By how much sizes grow with distance, for an accuracy of 1 %. */
    private static final double GRADE = 0.65;

    /** An interface limits an electrode's size to a share of their gap, down to a floor in spacings. */
    private static final double OF_GAP = 0.7;

    private static final double FLOOR = 0.03;

    /** The size on an edge, over its distance from the electrodes, for an accuracy of 1 %. */
    private static final double ON_EDGE = 0.3;

    /** The size on a round surface beside the electrodes, in radii, for an accuracy of 1 %. */
    private static final double ON_ROUND = 0.35;

    /** The ground may stray from a cell's edge by this share of the way to an electrode plus a spacing, at 1 %. */
    private static final double ROUGHNESS = 0.005;

    /** A round body further away than so many times its size changes no reading by 1e-4, however it is meshed. */
    private static final double NEGLIGIBLE = 30;

    private final Geometry geometry;
    private final List<Solid> round;
    private final PointSizes sizes;

    /** Quadratic elements err as the fourth power of the size. */
    private final double fineness;

    private final double detail;

    /**
     * @param detail a factor on the size of facets
     * @param further x, y, z and a size for each further place
     */
    Sizing(Geometry geometry, double detail, List<double[]> further) {
        this.geometry = geometry;
        FittedPlan plan = geometry.plan();
        fineness = Math.pow(plan.accuracy() / 0.01, 0.25);
        this.detail = detail * Math.min(Math.cbrt(plan.accuracy() / 0.01), 1.3);
        round = geometry.solids().stream()
                .filter(solid -> solid.curved.isPresent())
                .toList();
        List<double[]> wanted = new ArrayList<>(further);
        for (int e = 0; e < plan.electrodes().size(); e++) {
            Point p = geometry.origin().toLocal(plan.electrodes().get(e));
            wanted.add(new double[] {p.x(), p.y(), p.z(), Math.min(fineness, 1) * atElectrode(e)});
        }
        for (List<Point> polygon : geometry.faces().polygons) {
            for (int i = 0; i < polygon.size(); i++) {
                addEdge(polygon.get(i), polygon.get((i + 1) % polygon.size()), wanted);
            }
        }
        double[] points = new double[3 * wanted.size()];
        Arrays.setAll(points, at -> wanted.get(at / 3)[at % 3]);
        sizes = new PointSizes(
                3, points, wanted.stream().mapToDouble(w -> w[3]).toArray(), GRADE * Math.min(fineness, 1));
    }

    /** The field is singular along a body's edge, as far as that is buried and near the electrodes. */
    private void addEdge(Point from, Point to, List<double[]> wanted) {
        double length = from.distance(to);
        for (double s = 0; s < length; ) {
            Point p = from.plus(s / length, to.minus(from));
            double way = geometry.distance(new double[] {p.x(), p.y(), p.z()});
            double size =
                    fineness * ON_EDGE * (way + 0.2 * geometry.spacing()) * Math.max(1, 3 * way / geometry.span());
            if (size < GRADE * way && p.z() < geometry.ground(p.x(), p.y()) - 1e-6 * geometry.span()) {
                wanted.add(new double[] {p.x(), p.y(), p.z(), size / 1.5});
            }
            s += Math.min(size, way + geometry.spacing()) / 2;
        }
    }

    private double atElectrode(int electrode) {
        Earth earth = geometry.plan().earth();
        Point p = geometry.plan().electrodes().get(electrode);
        double spacing = geometry.plan().spacings()[electrode];
        double depth = earth.terrain().elevation(p.x(), p.y()) - p.z();
        if (earth.pipes().stream().anyMatch(pipe -> pipe.touches(p))) {
            return spacing;
        }
        double size = AT_ELECTRODE * spacing;
        List<Double> gaps = new ArrayList<>();
        earth.layers().forEach(layer -> gaps.add(layer.distance(p.z(), depth)));
        earth.bodies().forEach(body -> gaps.add(body.shape().distance(p.x(), p.y(), p.z(), depth)));
        // An outcrop's top lies in the ground, so its sides are looked for from a little below.
        double below = 0.1 * spacing;
        for (Body body : earth.bodies()) {
            double gap = body.shape().distance(p.x(), p.y(), p.z() - below, depth + below);
            gaps.add(Math.abs(gap) < 0.99 * below ? gap : spacing);
        }
        for (double gap : gaps) {
            if (Math.abs(gap) > 1e-3 * spacing) {
                size = Math.min(size, Math.max(OF_GAP * Math.abs(gap), FLOOR * spacing));
            }
        }
        return size;
    }

    @Override
    public boolean isExceeded(double[] vertices, double[] centroid, double size) {
        return !isEmpty(vertices, centroid, size)
                && (sizes.isExceeded(vertices, centroid, size)
                        || isTooFlat(centroid, size)
                        || (geometry.faces().isRough() && strays(vertices, centroid, size)));
    }

    /** Cells in the air or outside the container are left as large as they can be. */
    private boolean isEmpty(double[] v, double[] centroid, double size) {
        Earth earth = geometry.plan().earth();
        if (earth.container().isPresent() && distance(earth.container().get(), centroid) > 1.2 * size) {
            return true;
        }
        for (int at = 0; at < 12; at += 3) {
            if (v[at + 2] - geometry.ground(v[at], v[at + 1]) < (earth.isFlat() ? 0 : 0.2 * size)) {
                return false;
            }
        }
        return earth.isFlat() || geometry.distance(centroid) > 1.2 * size;
    }

    private double distance(Shape shape, double[] local) {
        Point p = geometry.origin().toMap(local, 0);
        return shape.distance(p.x(), p.y(), p.z(), geometry.ground(local[0], local[1]) - local[2]);
    }

    private boolean isTooFlat(double[] centroid, double size) {
        for (Solid solid : round) {
            Solid.Curved surface = solid.curved.orElseThrow();
            double finest = detail * ON_ROUND * surface.radius();
            if (Math.abs(surface.level(centroid, 0)) < 0.8 * size && distance(solid.shape, centroid) < 0.8 * size) {
                double way = Math.max(geometry.distance(centroid) - size, 0) / surface.size();
                // Facets run across cells, and so are some √3 times their size.
                if (way < NEGLIGIBLE
                        && (size > finest * Math.min(Math.cbrt(1 + way), 2)
                                || isSeen(
                                        3 * size * size / (8 * surface.flatness() * surface.radius()),
                                        centroid,
                                        size))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a cell meets the ground, and that is too far from flat over it. */
    private boolean strays(double[] v, double[] centroid, double size) {
        double stray = 0;
        double[] ground = new double[4];
        for (int a = 0; a < 4; a++) {
            ground[a] = geometry.ground(v[3 * a], v[3 * a + 1]);
            for (int b = 0; b < a; b++) {
                double middle = geometry.ground((v[3 * a] + v[3 * b]) / 2, (v[3 * a + 1] + v[3 * b + 1]) / 2);
                stray = Math.max(stray, Math.abs(middle - (ground[a] + ground[b]) / 2));
            }
        }
        if (Math.abs(centroid[2] - geometry.ground(centroid[0], centroid[1])) > size + stray) {
            return false;
        }
        return isSeen(stray, centroid, size);
    }

    /** Whether a facet that strays so far from its surface would show in a reading. It counts by its size, as electrodes see it. */
    private boolean isSeen(double stray, double[] centroid, double size) {
        double way = geometry.distance(centroid);
        double reach = way + geometry.spacing();
        return stray * Math.min(1, 2 * size / reach)
                > detail * detail * detail * ROUGHNESS * reach * Math.max(1, way / geometry.span());
    }
}
