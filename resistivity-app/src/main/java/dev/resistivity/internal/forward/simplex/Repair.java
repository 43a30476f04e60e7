package dev.resistivity.internal.forward.simplex;

/**
 * Undoes what cutting does to a mesh beyond following the surfaces. Edges far shorter than the background's are
 * collapsed; without that, k parallel cuts through a cell would leave k² pieces. Triangles are also flipped until they
 * are Delaunay wherever no surface is in the way.
 */
final class Repair {
    /** Edges below this share of the background's size are collapsed, if no new edge exceeds the second share. */
    private static final double SHORT = 0.6;

    private static final double LONG = 1.7;

    /** On a curved surface only this share of that, since longer facets would stray from it. */
    private static final double ON_FACETS = 0.6;

    /** A triangle is a cap if the sine of its obtuse angle is below this. Caps stiffen a thin layer along its length. */
    private static final double CAP = 0.2;

    private final MutableMesh draft;
    private final Topology mesh;
    private final int d;
    private final int n;
    private final Ints edges = new Ints();
    private final Ints tried = new Ints();
    private final Ints around = new Ints();
    private final int[] edge = new int[2];

    Repair(MutableMesh draft) {
        this.draft = draft;
        mesh = draft.mesh;
        d = mesh.d;
        n = d + 1;
    }

    /** Tidies up around the vertices that a cut has made or moved. */
    void tidy(Ints changed) {
        for (int i = 0; i < changed.size(); i++) {
            flipAround(changed.get(i));
        }
        // A cut along a thin layer crosses its diagonals midway, far from any other vertex.
        for (int i = 0; i < changed.size(); i++) {
            if (capAt(changed.get(i)) >= 0) {
                collapse(changed.get(i), Double.POSITIVE_INFINITY);
            }
        }
        for (int i = changed.size() - 1; i >= 0; i--) {
            collapse(changed.get(i), SHORT * draft.size[changed.get(i)]);
        }
    }

    /** A cap whose obtuse angle is at the vertex, or −1. */
    private int capAt(int v) {
        for (int s = 0; d == 2 && s < mesh.degree[v]; s++) {
            int cell = mesh.star[v][s];
            int own = mesh.indexOf(cell, v);
            double cos = dot(v, mesh.cells[3 * cell + (own + 1) % 3], mesh.cells[3 * cell + (own + 2) % 3]);
            if (cos < 0 && Simplices.determinant(2, mesh.x, mesh.cells, 3 * cell) < -CAP * cos) {
                return cell;
            }
        }
        return -1;
    }

    /** Merges the vertex into its nearest neighbour within a distance that the surfaces and the cells' shapes allow. */
    private void collapse(int v, double near) {
        if (draft.pinned[v]) {
            return;
        }
        tried.clear();
        double least = -1;
        int best = -1;
        double shortest = near * near * (d == 3 && draft.isOnFacets(v) ? ON_FACETS * ON_FACETS : 1);
        for (int s = 0; s < mesh.degree[v]; s++) {
            int cell = mesh.star[v][s];
            // Round an inner vertex, each neighbour follows it in one triangle.
            boolean once = d == 2 && !draft.isOnBoundary(v);
            int own = mesh.indexOf(cell, v);
            for (int i = 1; i <= (once ? 1 : d); i++) {
                int w = mesh.cells[n * cell + (own + i) % n];
                double squared = Simplices.squared(d, mesh.x, v, w);
                if (squared < shortest && isFirstTry(w) && draft.mayApproach(v, w) && staysFine(v, w)) {
                    least = least < 0 ? draft.leastQuality(v) : least;
                    if (draft.qualityIfMerged(v, w) >= 0.999 * least) {
                        best = w;
                        shortest = squared;
                    }
                }
            }
        }
        if (best >= 0) {
            queueStar(v, best);
            draft.merge(v, best);
            flip();
        }
    }

    private boolean isFirstTry(int w) {
        for (int i = 0; i < tried.size(); i++) {
            if (tried.get(i) == w) {
                return false;
            }
        }
        tried.add(w);
        return true;
    }

    private boolean staysFine(int v, int w) {
        for (int s = 0; s < mesh.degree[v]; s++) {
            for (int i = 0; i < n; i++) {
                int u = mesh.cells[n * mesh.star[v][s] + i];
                double longest = LONG * (draft.size[u] > draft.size[v] ? draft.size[u] : draft.size[v]);
                double squared = Simplices.squared(d, mesh.x, u, w);
                if (squared > longest * longest && squared > 1.1 * Simplices.squared(d, mesh.x, u, v)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Makes the triangles around a vertex that is new or has moved Delaunay again. */
    void flipAround(int v) {
        queueStar(v, v);
        flip();
    }

    /** Queues the edges of v's triangles, as they will be once v is called w. */
    private void queueStar(int v, int w) {
        for (int s = 0; d == 2 && s < mesh.degree[v]; s++) {
            int cell = mesh.star[v][s];
            int own = mesh.indexOf(cell, v);
            int next = mesh.cells[3 * cell + (own + 1) % 3];
            queue(w, next);
            queue(next, mesh.cells[3 * cell + (own + 2) % 3]);
        }
    }

    private void queue(int a, int b) {
        if (a != b && !draft.onOneSurface(a, b, b)) {
            edges.add(a);
            edges.add(b);
        }
    }

    private void flip() {
        while (edges.size() > 0) {
            edge[0] = edges.pop();
            edge[1] = edges.pop();
            mesh.around(edge, 2, around);
            if (around.size() == 2) {
                flip(edge[0], edge[1], around.get(0), around.get(1));
            }
        }
    }

    /** Lawson's flip: if the angles α at p and β at q that face the edge have sin(α + β) &lt; 0, p q replaces it. */
    private void flip(int a, int b, int one, int other) {
        int[] cells = mesh.cells;
        int p = cells[3 * one] + cells[3 * one + 1] + cells[3 * one + 2] - a - b;
        int q = cells[3 * other] + cells[3 * other + 1] + cells[3 * other + 2] - a - b;
        double cosP = dot(p, a, b);
        double cosQ = dot(q, a, b);
        if (cosP >= 0 && cosQ >= 0) {
            return;
        }
        double sinP = Simplices.determinant(2, mesh.x, cells, 3 * one);
        double sinQ = Simplices.determinant(2, mesh.x, cells, 3 * other);
        if (sinP * cosQ + cosP * sinQ < -1e-11 * (Math.abs(cosP) + sinP) * (Math.abs(cosQ) + sinQ)) {
            mesh.replace(one, a, q);
            mesh.replace(other, b, p);
            queue(a, p);
            queue(p, b);
            queue(b, q);
            queue(q, a);
        }
    }

    private double dot(int at, int a, int b) {
        double[] x = mesh.x;
        return (x[2 * a] - x[2 * at]) * (x[2 * b] - x[2 * at])
                + (x[2 * a + 1] - x[2 * at + 1]) * (x[2 * b + 1] - x[2 * at + 1]);
    }

    /** Collapses what can be at the surfaces and corners, once all cuts are made. */
    void finish() {
        boolean[] beside = new boolean[mesh.vertexCount];
        for (int v = 0; v < beside.length; v++) {
            if (draft.pinned[v] || draft.held[v].length > 0) {
                markStar(v, beside);
            }
        }
        for (int v = 0; v < beside.length; v++) {
            if (beside[v]) {
                collapse(v, SHORT * draft.size[v]);
            }
        }
        // Each new vertex is looked at in its turn, which carries a split through a stack of thin layers.
        for (int v = 0; v < mesh.vertexCount && v < 4 * beside.length; v++) {
            for (int side = 0; side < 2 && draft.held[v].length > 0; side++) {
                splitCap(v, capAt(v));
            }
        }
    }

    /** Collapses every short edge that can be. One collapse may make way for another. */
    void collapseAll() {
        for (int pass = 0; pass < 3; pass++) {
            for (int v = mesh.vertexCount - 1; v >= 0; v--) {
                collapse(v, SHORT * draft.size[v]);
            }
        }
    }

    /** Splits the surface that a cap's vertex faces at the foot of its height. */
    private void splitCap(int v, int cap) {
        if (cap < 0) {
            return;
        }
        int own = mesh.indexOf(cap, v);
        int a = mesh.cells[3 * cap + (own + 1) % 3];
        int b = mesh.cells[3 * cap + (own + 2) % 3];
        if (draft.onOneSurface(a, b, b) && !draft.onOneSurface(a, b, v)) {
            double[] x = mesh.x;
            double t = dot(a, b, v) / dot(a, b, b);
            double[] foot = {x[2 * a] + t * (x[2 * b] - x[2 * a]), x[2 * a + 1] + t * (x[2 * b + 1] - x[2 * a + 1])};
            flipAround(draft.split(new int[] {a, b}, 2, foot));
        }
    }

    /** Marks the ends of the short edges at a vertex. */
    private void markStar(int v, boolean[] marks) {
        for (int s = 0; s < mesh.degree[v]; s++) {
            for (int i = 0; i < n; i++) {
                int w = mesh.cells[n * mesh.star[v][s] + i];
                double near = SHORT * draft.size[w];
                marks[w] |= w != v && Simplices.squared(d, mesh.x, v, w) < near * near;
            }
        }
    }
}
