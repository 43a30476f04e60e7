package dev.resistivity.internal.forward.simplex;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * Facets whose corners lie on a curved surface all pass on its hollow side, which changes the volume by the square of
 * their size. This moves each corner until its facets lie on the surface in the mean.
 */
final class Relaxation {
    private static final int PASSES = 4;
    private static final Point ZERO = new Point(0, 0, 0);

    private final MutableMesh draft;
    private final Topology mesh;

    Relaxation(MutableMesh draft) {
        this.draft = draft;
        mesh = draft.mesh;
    }

    /** @param faces as {@link Zoning#interfaces} gives them */
    void run(Ints faces) {
        for (int pass = 0; pass < PASSES; pass++) {
            double[] levels = new double[mesh.vertexCount];
            double[] areas = new double[mesh.vertexCount];
            for (int at = 0; at < faces.size(); at += 4) {
                if (draft.isCurved(faces.get(at + 3))) {
                    measure(faces, at, levels, areas);
                }
            }
            for (int v = 0; v < areas.length; v++) {
                if (areas[v] > 0) {
                    move(v, step(v, levels[v] / areas[v]));
                }
            }
        }
    }

    /** The mean of a quadratic over a triangle is that at the middles of its sides. */
    private void measure(Ints faces, int at, double[] levels, double[] areas) {
        Surface surface = draft.surface(faces.get(at + 3));
        Point a = draft.vertex(faces.get(at));
        Point u = draft.vertex(faces.get(at + 1)).minus(a);
        Point w = draft.vertex(faces.get(at + 2)).minus(a);
        double area = u.cross(w).distance(ZERO);
        double sum = draft.trueLevel(surface, a.plus(0.5, u))
                + draft.trueLevel(surface, a.plus(0.5, w))
                + draft.trueLevel(surface, a.plus(0.5, u).plus(0.5, w));
        for (int i = at; i < at + 3; i++) {
            levels[faces.get(i)] += area * sum / 3;
            areas[faces.get(i)] += area;
        }
    }

    private void move(int v, Point step) {
        for (double share = 1; share > 0.2; share /= 2) {
            Point to = draft.vertex(v).plus(share, step);
            if (draft.move(v, new double[] {to.x(), to.y(), to.z()}, 0, 0)) {
                return;
            }
        }
    }

    /** The step that lowers the level of the vertex's curved surface by so much, within its other surfaces. */
    private Point step(int v, double level) {
        Point normal = ZERO;
        List<Point> barred = new ArrayList<>();
        for (int id : draft.held[v]) {
            if (id < 6) {
                return ZERO;
            }
            Point own = draft.trueGradient(draft.surface(id), draft.vertex(v), 1e-3 * draft.size[v]);
            if (draft.isCurved(id) && normal.equals(ZERO)) {
                normal = own;
                continue;
            }
            Point rest = without(own, barred);
            if (rest.dot(rest) > 1e-8) {
                barred.add(ZERO.plus(1 / rest.distance(ZERO), rest));
            }
        }
        Point free = without(normal, barred);
        // Where surfaces graze, a step along one would have to be long.
        return free.dot(free) < 0.1 ? ZERO : ZERO.plus(-level / free.dot(free), free);
    }

    private static Point without(Point direction, List<Point> units) {
        Point rest = direction;
        for (Point unit : units) {
            rest = rest.plus(-rest.dot(unit), unit);
        }
        return rest;
    }
}
