package dev.resistivity.internal.forward.simplex;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * Fits a background mesh to corners and then to surfaces, and is used once.
 *
 * <p>A vertex near a surface slides onto it. Every edge that still crosses it is split, the longest first, in all cells
 * around it at once, so the mesh conforms at every step. A surface is traced from its seed, and so costs in proportion
 * to the cells that it meets.
 */
public final class Cutter {
    /** A vertex slides to a crossing within this share of its edge. */
    private static final double SLIDE = 0.3;

    /** A vertex slides to a corner within this share of the cells' size. */
    private static final double SLIDE_TO_CORNER = 0.6;

    private final Ints leaves;
    private final MutableMesh draft;
    private final Topology mesh;
    private final Repair repair;
    private final Trace trace;
    private final int d;
    private final int n;
    private final int[] face = new int[4];
    private final double[] weights = new double[4];
    private final double[] point = new double[3];
    private final Ints changed = new Ints();
    private final Ints anchors = new Ints();
    private double pointHeight;
    private boolean cutting;

    public Cutter(Background background, Tolerance tolerance) {
        leaves = background.leaves();
        draft = new MutableMesh(background, leaves, tolerance);
        mesh = draft.mesh;
        repair = new Repair(draft);
        trace = new Trace(draft);
        d = mesh.d;
        n = d + 1;
    }

    /** Makes a point a vertex for good, unless it is on or beyond the boundary. Corners come before all cuts. */
    public void corner(double... p) {
        if (cutting) {
            throw new IllegalStateException("a corner after a cut");
        }
        double tolerance = draft.tolerance.at(d, p, 0);
        for (int k = 0; k < d; k++) {
            if (Math.abs(p[k]) > draft.background.halfWidth() - 4 * tolerance) {
                return;
            }
        }
        int cell = draft.locate(p, weights);
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            int v = mesh.cells[n * cell + i];
            double distance = distance(v, p);
            if (distance <= tolerance / 2 && draft.pinned[v]) {
                return;
            }
            if (distance < least && !draft.pinned[v] && !draft.isOnBoundary(v)) {
                nearest = v;
                least = distance;
            }
        }
        if (least <= tolerance) {
            System.arraycopy(p, 0, mesh.x, d * nearest, d);
            draft.pinned[nearest] = true;
            return;
        }
        boolean slid = nearest >= 0 && least < SLIDE_TO_CORNER * draft.size[nearest] && draft.slide(nearest, p, 0);
        int v = slid ? nearest : insert(cell, p);
        draft.pinned[v] = true;
        repair.flipAround(v);
    }

    /** A corner that stays one even where no zones meet in it. */
    public void anchor(double... p) {
        corner(p);
        int cell = draft.locate(p, weights);
        for (int i = 0; i < n; i++) {
            if (weights[i] > 0.999) {
                anchors.add(mesh.cells[n * cell + i]);
            }
        }
    }

    private double distance(int v, double[] p) {
        double sum = 0;
        for (int k = 0; k < d; k++) {
            sum += (mesh.x[d * v + k] - p[k]) * (mesh.x[d * v + k] - p[k]);
        }
        return Math.sqrt(sum);
    }

    /** Splits the cell, or the face or edge of it on which the point lies. */
    private int insert(int cell, double[] p) {
        double[] sorted = Arrays.copyOf(weights, n);
        Arrays.sort(sorted);
        int count = 0;
        for (int i = 0; i < n; i++) {
            if (weights[i] > 1e-10 || weights[i] >= sorted[n - 2]) {
                face[count++] = mesh.cells[n * cell + i];
            }
        }
        return draft.split(face, count, p);
    }

    /** Lays the ground for draped surfaces in 3D, as an elevation for each x and y. It comes after creases, and before cuts. */
    public void drape(DoubleBinaryOperator elevation) {
        cutting = true;
        draft.drape(elevation);
    }

    /** Cuts along a surface that parts nothing, but across which draped ones bend. They keep the bend. */
    public void crease(Surface surface) {
        cut(surface);
        draft.creases.set(draft.numberOf(surface));
    }

    /** Makes the surface a union of the cells' faces. In 2D, the cut stops exactly at ends that are corners. */
    public void cut(Surface surface) {
        cutting = true;
        int id = draft.add(surface);
        changed.clear();
        trace.follow(surface);
        if (trace.crossings.size() > 0 && slide(surface)) {
            trace.again();
        }
        for (int i = 0; i < trace.touched.size(); i++) {
            draft.hold(trace.touched.get(i), id);
        }
        if (trace.crossings.size() > 0) {
            split(surface, id);
        }
        repair.tidy(changed);
    }

    /** Slides vertices along the crossing edges, the shortest ways first. */
    private boolean slide(Surface surface) {
        Ints edges = trace.crossings;
        long[] order = new long[edges.size() / 2];
        int count = 0;
        for (int e = 0; e < edges.size(); e++) {
            int v = edges.get(e);
            int w = edges.get(e ^ 1);
            double t = trace.level(v) / (trace.level(v) - trace.level(w));
            if (t < SLIDE && draft.mayApproach(v, w)) {
                order[count++] = key(t * t * Simplices.squared(d, mesh.x, v, w), e);
            }
        }
        Arrays.sort(order, 0, count);
        for (int i = 0; i < count; i++) {
            int v = edges.get((int) order[i]);
            int w = edges.get((int) order[i] ^ 1);
            if (trace.level(v) != 0 && trace.level(w) != 0 && draft.slide(v, crossing(surface, v, w), 0)) {
                draft.height[v] = pointHeight;
                trace.moved(v);
                changed.add(v);
            }
        }
        return changed.size() > 0;
    }

    private void split(Surface surface, int id) {
        Ints edges = trace.crossings;
        long[] order = new long[edges.size() / 2];
        for (int e = 0; e < edges.size(); e += 2) {
            order[e / 2] = key(Simplices.squared(d, mesh.x, edges.get(e), edges.get(e + 1)), e);
        }
        Arrays.sort(order);
        for (int i = order.length - 1; i >= 0; i--) {
            face[0] = edges.get((int) order[i]);
            face[1] = edges.get((int) order[i] + 1);
            int v = draft.split(face, 2, crossing(surface, face[0], face[1]));
            draft.height[v] = pointHeight;
            draft.hold(v, id);
            changed.add(v);
        }
    }

    /** Sorts by a positive value, and keeps the index in the low half. */
    private static long key(double value, int index) {
        return (long) Float.floatToRawIntBits((float) value) << 32 | index;
    }

    /** Where the surface crosses an edge. It is measured from the nearer end, which keeps the most digits. */
    private double[] crossing(Surface surface, int a, int b) {
        if (Math.abs(trace.level(a)) > Math.abs(trace.level(b))) {
            return crossing(surface, b, a);
        }
        between(a, b, trace.level(a) / (trace.level(a) - trace.level(b)));
        double low = 0;
        double high = 1;
        for (int i = 0; i < 40 && !surface.isFlat(); i++) {
            double t = (low + high) / 2;
            between(a, b, t);
            if (surface.level(point, 0) * trace.level(a) > 0) {
                low = t;
            } else {
                high = t;
            }
        }
        return point;
    }

    private void between(int a, int b, double t) {
        pointHeight = draft.height[a] + t * (draft.height[b] - draft.height[a]);
        for (int k = 0; k < d; k++) {
            point[k] = mesh.x[d * a + k] + t * (mesh.x[d * b + k] - mesh.x[d * a + k]);
        }
    }

    /** The mesh of the whole cube. */
    public CutMesh finish() {
        repair.finish();
        var regions = new Regions(draft);
        return CutMesh.of(draft, leaves, regions.ofCell, regions.samples, new FacetFit[0]);
    }

    /** The tetrahedra that are not empty, with their zones as regions. */
    public CutMesh finish(Filling filling) {
        var zoning = new Zoning(draft, filling);
        zoning.release();
        for (int i = 0; i < anchors.size(); i++) {
            draft.pinned[anchors.get(i)] = true;
        }
        repair.collapseAll();
        Ints faces = zoning.interfaces();
        new Relaxation(draft).run(faces);
        return CutMesh.of(draft, leaves, zoning.zones, new double[0], FacetFit.of(draft, faces));
    }
}
