package dev.resistivity.internal.forward.simplex;

import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * A mesh that is being cut, with the local changes that keep it conforming and its vertices on their surfaces. All
 * cells have positive volume. Surfaces are numbered from 2 d; the numbers below are the cube's faces.
 */
final class MutableMesh {
    /** A change may not make the worst {@link Simplices#quality} around it worse than this: an angle of 150°. */
    private static final double FAIR_QUALITY = 0.5;

    /** The share of its volume that a cell keeps when a vertex slides. */
    private static final double LEAST_VOLUME = 0.3;

    private static final int[] FREE = {};

    final Background background;
    final Topology mesh;
    final Tolerance tolerance;
    private final int d;
    private final int n;
    private final List<Surface> surfaces = new ArrayList<>();
    private final IdentityHashMap<Surface, Integer> numbers = new IdentityHashMap<>();

    /** For each vertex, the surfaces that it lies on, in rising order. */
    int[][] held;

    /** Vertices that must stay: corners, and those on a surface's rim. */
    boolean[] pinned;

    /** The background's size at each vertex. */
    double[] size;

    /** Each vertex's height above the ground, linear in each cell. It stands for z in draped surfaces. */
    double[] height;

    /** The numbers of the surfaces across which draped ones bend. */
    final BitSet creases = new BitSet();

    private DoubleBinaryOperator ground = (x, y) -> 0;

    /** The vertex into which one has been merged. */
    private int[] heir;

    private final Ints around = new Ints();
    private final int[] scratch = new int[4];
    private final double[] weights = new double[4];
    private final double[] old = new double[3];
    private double[] volumes = new double[64];
    private int random = 1;

    MutableMesh(Background background, Ints leaves, Tolerance tolerance) {
        this.background = background;
        this.tolerance = tolerance;
        Topology from = background.mesh;
        d = from.d;
        n = d + 1;
        int room = 2 * from.vertexCount;
        mesh = new Topology(d, room, 2 * leaves.size(), from.limit);
        held = new int[room][];
        pinned = new boolean[room];
        size = new double[room];
        height = new double[room];
        heir = new int[room];
        for (int v = 0; v < from.vertexCount; v++) {
            copyVertex(from, v);
        }
        for (int i = 0; i < leaves.size(); i++) {
            copyCell(from, leaves.get(i));
        }
    }

    private void copyVertex(Topology from, int v) {
        mesh.addVertex(from.x, d * v);
        held[v] = FREE;
        size[v] = Double.POSITIVE_INFINITY;
        for (int k = 0; k < d; k++) {
            if (Math.abs(from.x[d * v + k]) == background.halfWidth()) {
                append(v, 2 * k + (from.x[d * v + k] > 0 ? 1 : 0));
            }
        }
    }

    private void copyCell(Topology from, int leaf) {
        boolean turned = Simplices.determinant(d, from.x, from.cells, n * leaf) < 0;
        double own = background.size(leaf);
        for (int i = 0; i < n; i++) {
            int v = from.cells[n * leaf + (turned && i < 2 ? 1 - i : i)];
            scratch[i] = v;
            size[v] = own < size[v] ? own : size[v];
        }
        mesh.addCell(scratch);
    }

    int add(Surface surface) {
        numbers.put(surface, 2 * d + surfaces.size());
        surfaces.add(surface);
        return 2 * d + surfaces.size() - 1;
    }

    /** −1 for a surface that has not been cut. */
    int numberOf(Surface surface) {
        return numbers.getOrDefault(surface, -1);
    }

    Surface surface(int number) {
        return surfaces.get(number - 2 * d);
    }

    boolean isCurved(int number) {
        return number >= 2 * d && !surface(number).isFlat();
    }

    /** A vertex as a surface sees it. */
    double[] seenBy(Surface surface, int v, double[] out) {
        System.arraycopy(mesh.x, d * v, out, 0, d);
        out[d - 1] = surface.isDraped() ? height[v] : out[d - 1];
        return out;
    }

    /**
     * Sets the heights. Each vertex's ground is shifted by what the cells there that meet it would miss in the mean, so that
     * hills are not lowered nor hollows filled.
     */
    void drape(DoubleBinaryOperator elevation) {
        ground = elevation;
        double[] under = new double[mesh.vertexCount];
        Arrays.setAll(under, v -> elevation.applyAsDouble(mesh.x[3 * v], mesh.x[3 * v + 1]));
        int[] counts = new int[under.length];
        double[] missed = new double[under.length];
        for (int cell = 0; cell < mesh.cellCount; cell++) {
            if (mesh.removed[cell]) {
                continue;
            }
            Simplices.centroid(3, mesh.x, mesh.cells, 4 * cell, old);
            double miss = elevation.applyAsDouble(old[0], old[1]);
            for (int i = 0; i < 4; i++) {
                miss -= under[mesh.cells[4 * cell + i]] / 4;
            }
            int above = 0;
            for (int i = 4 * cell; i < 4 * cell + 4; i++) {
                above += mesh.x[3 * mesh.cells[i] + 2] > under[mesh.cells[i]] ? 1 : 0;
            }
            // A quadratic's mean over a tetrahedron is 4/5 of its value at the centroid, if it is 0 at the corners.
            for (int i = 0; i < 4 && above % 4 != 0; i++) {
                missed[mesh.cells[4 * cell + i]] += 0.8 * miss;
                counts[mesh.cells[4 * cell + i]]++;
            }
        }
        for (int v = 0; v < under.length; v++) {
            height[v] = mesh.x[3 * v + 2] - under[v] - missed[v] / Math.max(counts[v], 1);
        }
    }

    Point vertex(int v) {
        return new Point(mesh.x[3 * v], mesh.x[3 * v + 1], mesh.x[3 * v + 2]);
    }

    /** A surface's level in 3D; that of a draped one over the true ground. */
    double trueLevel(Surface surface, Point p) {
        double z = surface.isDraped() ? p.z() - ground.applyAsDouble(p.x(), p.y()) : p.z();
        return surface.level(new double[] {p.x(), p.y(), z}, 0);
    }

    /** By central differences over a step. */
    Point trueGradient(Surface surface, Point p, double step) {
        double[] slope = new double[3];
        for (int k = 0; k < 3; k++) {
            slope[k] =
                    trueLevel(surface, p.with(k, p.along(k) + step)) - trueLevel(surface, p.with(k, p.along(k) - step));
        }
        return new Point(slope[0] / (2 * step), slope[1] / (2 * step), slope[2] / (2 * step));
    }

    /** Whether a vertex is on facets that only stand for their surface. */
    boolean isOnFacets(int v) {
        for (int id : held[v]) {
            if (isCurved(id) || (id >= 2 * d && surface(id).isDraped())) {
                return true;
            }
        }
        return false;
    }

    /** Ties a vertex to a surface, whose number is not below any that it is tied to. */
    void hold(int v, int surface) {
        if (held[v].length > 0 && held[v][held[v].length - 1] == surface) {
            return;
        }
        append(v, surface);
        if (surface >= 2 * d && !pinned[v]) {
            Surface own = surface(surface);
            for (int j = 0; j < own.limits(); j++) {
                pinned[v] |= own.limit(j, seenBy(own, v, old), 0) >= -tolerance.at(d, mesh.x, d * v);
            }
        }
    }

    private void append(int v, int surface) {
        int[] more = new int[held[v].length + 1];
        System.arraycopy(held[v], 0, more, 0, held[v].length);
        more[held[v].length] = surface;
        held[v] = more;
    }

    boolean isHeld(int v, int surface) {
        for (int own : held[v]) {
            if (own == surface) {
                return true;
            }
        }
        return false;
    }

    boolean isOnBoundary(int v) {
        return held[v].length > 0 && held[v][0] < 2 * d;
    }

    /** Whether one surface holds all three vertices, which need not differ. */
    boolean onOneSurface(int a, int b, int c) {
        for (int surface : held[a]) {
            if (isHeld(b, surface) && isHeld(c, surface)) {
                return true;
            }
        }
        return false;
    }

    /** Whether v stays on its surfaces on the way to w. */
    boolean mayApproach(int v, int w) {
        if (pinned[v]) {
            return false;
        }
        for (int surface : held[v]) {
            if (!isHeld(w, surface)) {
                return false;
            }
        }
        return true;
    }

    /** Puts a new vertex into an edge, a face or a cell, given by its vertices, and divides all cells around it. */
    int split(int[] face, int count, double[] point) {
        int v = mesh.addVertex(point, 0);
        if (v == size.length) {
            held = Arrays.copyOf(held, 2 * v);
            pinned = Arrays.copyOf(pinned, 2 * v);
            size = Arrays.copyOf(size, 2 * v);
            height = Arrays.copyOf(height, 2 * v);
            heir = Arrays.copyOf(heir, 2 * v);
        }
        held[v] = FREE;
        size[v] = background.size(background.leafAt(point, weights));
        for (int surface : held[face[0]]) {
            boolean all = true;
            for (int i = 1; i < count; i++) {
                all &= isHeld(face[i], surface);
            }
            if (all) {
                hold(v, surface);
            }
        }
        mesh.around(face, count, around);
        for (int s = 0; s < around.size(); s++) {
            int cell = around.get(s);
            for (int i = 1; i < count; i++) {
                substitute(cell, face[i], v);
                mesh.addCell(scratch);
            }
            mesh.replace(cell, face[0], v);
        }
        return v;
    }

    private void substitute(int cell, int vertex, int by) {
        for (int i = 0; i < n; i++) {
            int own = mesh.cells[n * cell + i];
            scratch[i] = own == vertex ? by : own;
        }
    }

    /** Moves a vertex, unless that crushes or flattens a cell. */
    boolean slide(int v, double[] to, int at) {
        return move(v, to, at, leastQuality(v));
    }

    /** Moves a vertex, unless that crushes a cell or leaves one below a quality. */
    boolean move(int v, double[] to, int at, double least) {
        int[] star = mesh.star[v];
        if (volumes.length < star.length) {
            volumes = new double[star.length];
        }
        for (int s = 0; s < mesh.degree[v]; s++) {
            volumes[s] = Simplices.determinant(d, mesh.x, mesh.cells, n * star[s]);
        }
        System.arraycopy(mesh.x, d * v, old, 0, d);
        System.arraycopy(to, at, mesh.x, d * v, d);
        for (int s = 0; s < mesh.degree[v]; s++) {
            if (Simplices.determinant(d, mesh.x, mesh.cells, n * star[s]) < LEAST_VOLUME * volumes[s]
                    || Simplices.quality(d, mesh.x, mesh.cells, n * star[s]) < least) {
                System.arraycopy(old, 0, mesh.x, d * v, d);
                return false;
            }
        }
        return true;
    }

    /** The quality that a change around the vertex must keep. Tetrahedra have lower polar sines than triangles. */
    double leastQuality(int v) {
        double least = d == 2 ? FAIR_QUALITY : FAIR_QUALITY * FAIR_QUALITY;
        for (int s = 0; s < mesh.degree[v]; s++) {
            double quality = Simplices.quality(d, mesh.x, mesh.cells, n * mesh.star[v][s]);
            least = quality < least ? quality : least;
        }
        return least > 1e-12 ? least : 1e-12;
    }

    /** The worst quality among the cells that would change if v were merged into its neighbour w. */
    double qualityIfMerged(int v, int w) {
        double least = 1;
        for (int s = 0; s < mesh.degree[v] && least > 0; s++) {
            if (mesh.indexOf(mesh.star[v][s], w) < 0) {
                substitute(mesh.star[v][s], v, w);
                double quality = Simplices.quality(d, mesh.x, scratch, 0);
                least = quality < least ? quality : least;
            }
        }
        return least;
    }

    /** Collapses the edge from v to w. */
    void merge(int v, int w) {
        while (mesh.degree[v] > 0) {
            int cell = mesh.star[v][mesh.degree[v] - 1];
            if (mesh.indexOf(cell, w) >= 0) {
                mesh.remove(cell);
            } else {
                mesh.replace(cell, v, w);
            }
        }
        heir[v] = w;
    }

    /** The cell that holds a point, and the barycentric coordinates in it. */
    int locate(double[] point, double[] found) {
        int v = background.mesh.cells[n * background.leafAt(point, found)];
        while (mesh.degree[v] == 0) {
            v = heir[v];
        }
        int cell = mesh.star[v][0];
        // A walk that always took the same face first could go round in circles.
        for (int step = 0; step < 100 + 4 * mesh.cellCount; step++) {
            Simplices.barycentric(d, mesh.x, mesh.cells, n * cell, point, found);
            random = random * 1664525 + 1013904223;
            int next = -1;
            for (int j = 0; j < n && next < 0; j++) {
                int i = (j + (random >>> 16)) % n;
                next = found[i] < -1e-12 ? mesh.neighbour(cell, i) : -1;
            }
            if (next < 0) {
                return cell;
            }
            cell = next;
        }
        Simplices.barycentric(d, mesh.x, mesh.cells, n * cell, point, found);
        return cell;
    }
}
