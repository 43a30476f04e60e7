package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.Facet;
import dev.resistivity.internal.forward.simplex.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Gathers the flat interfaces of an earth, in a mesh's coordinates. Under level ground or a profile of few bends, what
 * is placed by depth is flat between the bends, and is followed exactly. Under other terrain it is draped.
 */
final class Faces {
    /** Each bend runs through all the far cells, which costs more than refining for it once there are many. */
    private static final int MOST_BENDS = 64;

    /** Those that take the height above the ground for z come first, since cuts along them are the least exact. */
    final List<Surface> draped = new ArrayList<>();

    /** Upright strips, between which the ground is flat. */
    final List<Surface> creases = new ArrayList<>();

    final List<Surface> flat = new ArrayList<>();

    /** The parts of the flat ones that lie in the mesh, as convex polygons, apart from the ground and layers. */
    final List<List<Point>> polygons = new ArrayList<>();

    private final Origin origin;
    private final double halfWidth;
    private final double length;
    private final Plane sky;
    private final List<Strip> strips;

    /** Where the ground is z = elevation + slope·x. */
    private record Strip(double elevation, Point slope, List<Plane> limits) {
        Plane sheared(Plane p) {
            return Plane.through(
                    p.point().with(2, p.point().z() + elevation + slope.dot(p.point())),
                    p.normal().plus(-p.normal().z(), slope));
        }
    }

    private record Draped(Facet facet) implements Surface {
        @Override
        public double level(double[] x, int at) {
            return facet.level(x, at);
        }

        @Override
        public boolean isFlat() {
            return true;
        }

        @Override
        public boolean isDraped() {
            return true;
        }

        @Override
        public int limits() {
            return facet.limits();
        }

        @Override
        public double limit(int index, double[] x, int at) {
            return facet.limit(index, x, at);
        }
    }

    /** @param length the scale of the survey */
    Faces(Origin origin, Terrain terrain, double halfWidth, double length) {
        this.origin = origin;
        this.halfWidth = halfWidth;
        this.length = length;
        double top = terrain.extent().map(box -> box.high().z()).orElse(terrain.elevation(0, 0));
        sky = new Plane(new Point(0, 0, top - origin.elevation()), Plane.AXES.get(2));
        strips = terrain instanceof Terrain.Flat
                ? List.of(new Strip(sky.point().z(), Plane.ZERO, List.of()))
                : terrain.asProfile().map(this::strips).orElse(List.of());
    }

    /** Whether the ground is flat only in the mesh's cells. */
    boolean isRough() {
        return strips.isEmpty();
    }

    private List<Strip> strips(Terrain.Profile profile) {
        double[] s = profile.distances();
        double[] z = profile.elevations();
        Point start = origin.toLocal(profile.frame().toMap(Plane.ZERO)).with(2, 0);
        Point along =
                origin.frame().rotation().toLocal(profile.frame().rotation().toMap(Plane.AXES.get(0)));
        double[] slopes = new double[s.length + 1];
        for (int i = 1; i < s.length; i++) {
            slopes[i] = (z[i] - z[i - 1]) / (s[i] - s[i - 1]);
        }
        List<Strip> found = new ArrayList<>();
        double from = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= s.length; i++) {
            if (i == s.length || Math.abs(slopes[i + 1] - slopes[i]) > 1e-10) {
                int on = Math.min(i, s.length - 1);
                double to = i == s.length ? Double.POSITIVE_INFINITY : s[i];
                double elevation = z[on] - origin.elevation() - slopes[i] * (s[on] + start.dot(along));
                found.add(new Strip(
                        elevation, Plane.ZERO.plus(slopes[i], along), Plane.bounding(start, along, from, to)));
                from = to;
            }
        }
        return found.size() > MOST_BENDS + 1 ? List.of() : found;
    }

    /** Adds a strip of the upright plane through a crease of rough ground, in local coordinates. */
    void addCrease(Point from, Point to) {
        Point way = to.minus(from);
        Point level = way.with(2, 0);
        Plane upright = Plane.through(from, level.cross(Plane.AXES.get(2)));
        List<Plane> limits = Plane.bounding(from, Plane.unit(level), 0, level.distance(Plane.ZERO));
        double margin = 0.01 * way.distance(Plane.ZERO);
        limits.addAll(Plane.bounding(from, Plane.unit(upright.normal().cross(way)), -margin, margin));
        facet(upright, limits).ifPresent(creases::add);
    }

    /** The faces of a convex solid of the map. */
    void addSolid(List<Plane> planes, boolean byDepth) {
        for (Plane plane : planes) {
            add(plane, planes.stream().filter(other -> !other.equals(plane)).toList(), byDepth);
        }
    }

    /** The part of a plane of the map that is behind all the limits. */
    void add(Plane onMap, List<Plane> limitsOnMap, boolean byDepth) {
        Plane plane = origin.toLocal(onMap, byDepth);
        List<Plane> limits = new ArrayList<>();
        limitsOnMap.forEach(limit -> limits.add(origin.toLocal(limit, byDepth)));
        if (!byDepth) {
            addFlat(plane, limits, true);
        } else if (isRough()) {
            limits.add(new Plane(new Point(0, 0, 1e-3 * length), Plane.AXES.get(2)));
            facet(plane, limits).ifPresent(facet -> draped.add(new Draped(facet)));
        } else {
            for (Strip strip : strips) {
                List<Plane> sheared = new ArrayList<>(strip.limits);
                limits.forEach(limit -> sheared.add(strip.sheared(limit)));
                addFlat(strip.sheared(plane), sheared, !limits.isEmpty());
            }
        }
    }

    /** The same for a plane whose limits are no edges of a body. */
    void addWithin(Plane onMap, List<Plane> limitsOnMap) {
        List<Plane> limits = new ArrayList<>();
        limitsOnMap.forEach(limit -> limits.add(origin.toLocal(limit, false)));
        addFlat(origin.toLocal(onMap, false), limits, false);
    }

    private void addFlat(Plane plane, List<Plane> limits, boolean isListed) {
        // A meshed hill may stand a little above the true one.
        if (!isRough() && Math.abs(plane.normal().z()) < 1) {
            limits.add(sky);
        }
        facet(plane, limits).ifPresent(flat::add);
        List<Point> polygon = clipped(plane, limits, halfWidth);
        if (isListed && !polygon.isEmpty()) {
            polygons.add(polygon);
        }
    }

    /** Its seed lies as near the origin as it can, where the facet's level is then most exact. */
    private Optional<Facet> facet(Plane plane, List<Plane> limits) {
        for (double reach = length; reach < 4 * halfWidth; reach *= 4) {
            List<Point> polygon = clipped(plane, limits, Math.min(reach, halfWidth));
            if (!polygon.isEmpty()) {
                Point seed = Plane.ZERO;
                for (Point corner : polygon) {
                    seed = seed.plus(1.0 / polygon.size(), corner);
                }
                double[] packed = new Plane(seed, plane.normal()).packed();
                return Optional.of(Facet.of(
                        Arrays.copyOf(packed, 3),
                        Arrays.copyOfRange(packed, 3, 6),
                        limits.stream().map(Plane::packed).toArray(double[][]::new)));
            }
        }
        return Optional.empty();
    }

    private static List<Point> clipped(Plane plane, List<Plane> limits, double reach) {
        List<Point> polygon = plane.square(2 * reach);
        for (Plane limit : limits) {
            polygon = limit.clip(polygon);
        }
        for (Point axis : Plane.AXES) {
            for (Plane side : Plane.bounding(Plane.ZERO, axis, -reach, reach)) {
                polygon = side.clip(polygon);
            }
        }
        return polygon.size() < 3 ? List.of() : polygon;
    }

    /** The planes of a gridded model across which its values differ, each as far as they do. */
    void addGridded(GriddedModel model) {
        double[][] edges = {model.x(), model.y(), model.z()};
        Frame turn = model.frame().rotation();
        List<Point> axes = Plane.AXES.stream().map(turn::toMap).toList();
        Point corner = model.frame().toMap(Plane.ZERO);
        for (int axis = 0; axis < 3; axis++) {
            for (int line = 0; line < edges[axis].length; line++) {
                List<Point> differing = differing(model, edges, axis, line);
                if (!differing.isEmpty()) {
                    double far = Double.POSITIVE_INFINITY;
                    Bounds box = Bounds.around(differing);
                    add(
                            new Plane(corner.plus(edges[axis][line], axes.get(axis)), axes.get(axis)),
                            Plane.bounding(
                                    corner,
                                    axes,
                                    new Bounds(
                                            box.low().with(axis, -far),
                                            box.high().with(axis, far))),
                            model.followsGround());
                }
            }
        }
    }

    /** The corners of the faces in one plane that part different values. */
    private static List<Point> differing(GriddedModel model, double[][] edges, int axis, int line) {
        int[] counts = {edges[0].length - 1, edges[1].length - 1, edges[2].length - 1};
        int[] strides = {1, counts[0], counts[0] * counts[1]};
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        List<Point> corners = new ArrayList<>();
        boolean isOuter = line == 0 || line == counts[axis];
        for (int face = 0; face < counts[u] * counts[v] && !(isOuter && model.extended()); face++) {
            int i = face % counts[u];
            int j = face / counts[u];
            int above = line * strides[axis] + i * strides[u] + j * strides[v];
            double high = line == counts[axis] ? Double.NaN : model.resistivity()[above];
            double low = line == 0 ? Double.NaN : model.resistivity()[above - strides[axis]];
            for (int side = 0; side < 2 && Double.compare(low, high) != 0; side++) {
                corners.add(
                        Plane.ZERO.with(u, edge(model, edges[u], i + side)).with(v, edge(model, edges[v], j + side)));
            }
        }
        return corners;
    }

    private static double edge(GriddedModel model, double[] edges, int i) {
        boolean isOpen = model.extended() && (i == 0 || i == edges.length - 1);
        return isOpen ? (i - 0.5) * Double.POSITIVE_INFINITY : edges[i];
    }
}
