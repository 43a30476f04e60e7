package dev.resistivity.internal.forward.simplex;

import java.util.Arrays;

/** Finds where a surface meets a mesh, by spreading from cell to cell along it. */
final class Trace {
    /** The two ends of each edge that the surface crosses. */
    final Ints crossings = new Ints();

    /** The vertices that lie on the surface, some more than once. */
    final Ints touched = new Ints();

    private final MutableMesh draft;
    private final Topology mesh;
    private final int d;
    private final int n;
    private final Ints queue = new Ints();
    private final Ints around = new Ints();
    private final double[] from = new double[3];
    private final double[] to = new double[3];
    private final int[] edge = new int[2];
    private final double[] own = new double[4];

    /** The corners of the surface's intersection with one cell. */
    private final double[] corners = new double[12];

    private Surface surface = Facet.segment(0, 0, 1, 0);
    private double[] levels = {};

    /** The pass in which a vertex's level was found, a vertex was queued, or a cell was visited or found crossed. */
    private int[] measured = {};

    private int[] queued = {};
    private int[] visited = {};
    private int[] crossed = {};
    private int firstPass;
    private int pass;

    Trace(MutableMesh draft) {
        this.draft = draft;
        mesh = draft.mesh;
        d = mesh.d;
        n = d + 1;
    }

    /** Traces a surface from its seed. */
    void follow(Surface next) {
        surface = next;
        if (levels.length < mesh.vertexCount) {
            levels = Arrays.copyOf(levels, 2 * mesh.vertexCount);
            measured = Arrays.copyOf(measured, levels.length);
            queued = Arrays.copyOf(queued, levels.length);
        }
        if (visited.length < mesh.cellCount) {
            visited = Arrays.copyOf(visited, 2 * mesh.cellCount);
            crossed = Arrays.copyOf(crossed, visited.length);
        }
        firstPass = ++pass;
        queue.clear();
        if (next.seed().length == 0) {
            for (int v = 0; v < mesh.vertexCount; v++) {
                if (level(v) <= 0) {
                    enqueue(v);
                }
            }
        } else {
            int cell = draft.locate(next.seed(), own);
            for (int i = 0; i < n; i++) {
                enqueue(mesh.cells[n * cell + i]);
            }
        }
        spread();
    }

    /** Traces the same surface after vertices have moved. */
    void again() {
        pass++;
        for (int i = 0; i < queue.size(); i++) {
            queued[queue.get(i)] = pass;
        }
        spread();
    }

    /** The surface's level at a vertex: exactly 0 within the tolerance. */
    double level(int v) {
        if (measured[v] != firstPass) {
            measured[v] = firstPass;
            double level = surface.level(draft.seenBy(surface, v, from), 0);
            levels[v] = Math.abs(level) <= draft.tolerance.at(d, mesh.x, d * v) ? 0 : level;
        }
        return levels[v];
    }

    /** Notes that a vertex has slid onto the surface. */
    void moved(int v) {
        levels[v] = 0;
        enqueue(v);
    }

    private void enqueue(int v) {
        if (queued[v] != pass) {
            queued[v] = pass;
            queue.add(v);
        }
    }

    private void spread() {
        crossings.clear();
        touched.clear();
        for (int i = 0; i < queue.size(); i++) {
            int v = queue.get(i);
            for (int s = 0; s < mesh.degree[v]; s++) {
                int cell = mesh.star[v][s];
                if (visited[cell] != pass) {
                    visited[cell] = pass;
                    visit(cell);
                }
            }
        }
    }

    private void visit(int cell) {
        int at = n * cell;
        int below = 0;
        int above = 0;
        for (int i = 0; i < n; i++) {
            own[i] = level(mesh.cells[at + i]);
            below += own[i] < 0 ? 1 : 0;
            above += own[i] > 0 ? 1 : 0;
        }
        if (below == n || above == n || isBeyondLimits(at)) {
            return;
        }
        for (int i = 0; i < n; i++) {
            int v = mesh.cells[at + i];
            if (own[i] == 0) {
                touched.add(v);
                enqueue(v);
            }
            for (int j = 0; j < n && own[i] < 0; j++) {
                if (own[j] > 0) {
                    enqueue(v);
                    addCrossing(v, mesh.cells[at + j]);
                }
            }
        }
        crossed[cell] = pass;
    }

    private void addCrossing(int a, int b) {
        edge[0] = a;
        edge[1] = b;
        mesh.around(edge, 2, around);
        for (int i = 0; i < around.size(); i++) {
            if (crossed[around.get(i)] == pass) {
                return;
            }
        }
        crossings.add(a);
        crossings.add(b);
    }

    /** Whether one limit shuts out all of the cell's intersection with level = 0. */
    private boolean isBeyondLimits(int at) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                if (i == j ? own[i] == 0 : own[i] * own[j] < 0) {
                    draft.seenBy(surface, mesh.cells[at + i], from);
                    draft.seenBy(surface, mesh.cells[at + j], to);
                    double t = i == j ? 0 : own[i] / (own[i] - own[j]);
                    for (int k = 0; k < d; k++) {
                        corners[count++] = from[k] + t * (to[k] - from[k]);
                    }
                }
            }
        }
        for (int limit = surface.limits() - 1; limit >= 0; limit--) {
            boolean all = true;
            for (int c = 0; c < count && all; c += d) {
                all = surface.limit(limit, corners, c) >= -draft.tolerance.at(d, corners, c);
            }
            if (all) {
                return true;
            }
        }
        return false;
    }
}
