package dev.resistivity.internal.forward.simplex;

import java.util.Arrays;

/**
 * A conforming mesh of the cube |x| ≤ half-width: its Kuhn simplices, refined by Maubach's bisection. It is immutable.
 *
 * <p>The cells are the leaves of a binary tree. A cell (x₀ … x_d) of generation g is bisected at the middle z of its
 * edge x₀ x_k, with k = d − g mod d, into (x₀ … x_k−1, z, x_k+1 … x_d) and (x₁ … x_k, z, x_k+1 … x_d). So d
 * generations halve the size, and no shape gets worse.
 */
public final class Background {
    /** Halvings that leave a vertex's coordinates some digits to spare. */
    private static final int MOST_HALVINGS = 44;

    final Topology mesh;
    private final int d;
    private final int n;
    private final double halfWidth;
    private final int roots;
    private final double[] sizes;

    /** The first of a cell's two children, or 0 for a leaf. */
    private int[] child;

    private int[] generation;

    private final Ints around = new Ints();
    private final int[] scratch = new int[4];
    private final double[] point = new double[3];

    private Background(Topology mesh, double halfWidth, int[] child, int[] generation) {
        this.mesh = mesh;
        this.halfWidth = halfWidth;
        this.child = child;
        this.generation = generation;
        d = mesh.d;
        n = d + 1;
        roots = d == 2 ? 8 : 48;
        sizes = new double[d * (MOST_HALVINGS + 2)];
        for (int g = 0; g < sizes.length; g++) {
            sizes[g] = g < d ? halfWidth * Math.pow(2, -g / (double) d) : sizes[g - d] / 2;
        }
    }

    /** The cube around the origin in 2 or 3 dimensions, bisected until no cell is larger than wanted. */
    public static Background graded(int dimension, double halfWidth, SizeFunction wanted) {
        return graded(dimension, halfWidth, wanted, Integer.MAX_VALUE);
    }

    /**
     * The same with a limit on the cells that it, and all that is made from it, may hold on the way.
     *
     * @throws TooManyCells here or later
     */
    public static Background graded(int dimension, double halfWidth, SizeFunction wanted, int limit) {
        return new Background(kuhn(dimension, halfWidth, limit), halfWidth, new int[4096], new int[4096]).grade(wanted);
    }

    /** This mesh, bisected further. */
    public Background refined(SizeFunction wanted) {
        return copy().grade(wanted);
    }

    private Background grade(SizeFunction wanted) {
        double[] vertices = new double[d * n];
        double[] centroid = new double[d];
        for (int cell = 0; cell < mesh.cellCount; cell++) {
            if (child[cell] == 0) {
                grade(cell, wanted, vertices, centroid);
            }
        }
        return this;
    }

    /** Each simplex is a path from the centre to a corner, one axis at a time. */
    private static Topology kuhn(int d, double halfWidth, int limit) {
        var mesh = new Topology(d, 2048, 4096, limit);
        int[] stride = {1, 3, 9, 27};
        for (int v = 0; v < stride[d]; v++) {
            mesh.addVertex(
                    new double[] {(v % 3 - 1) * halfWidth, (v / 3 % 3 - 1) * halfWidth, (v / 9 - 1) * halfWidth}, 0);
        }
        int[][] orders = d == 2
                ? new int[][] {{0, 1}, {1, 0}}
                : new int[][] {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
        int[] path = new int[d + 1];
        path[0] = stride[d] / 2;
        for (int signs = 0; signs < 1 << d; signs++) {
            for (int[] order : orders) {
                for (int i = 0; i < d; i++) {
                    path[i + 1] = path[i] + ((signs >> order[i] & 1) == 0 ? -1 : 1) * stride[order[i]];
                }
                mesh.addCell(path);
            }
        }
        return mesh;
    }

    private void grade(int cell, SizeFunction wanted, double[] vertices, double[] centroid) {
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < d; k++) {
                vertices[d * i + k] = mesh.x[d * mesh.cells[n * cell + i] + k];
            }
        }
        Simplices.centroid(d, mesh.x, mesh.cells, n * cell, centroid);
        if (generation[cell] < d * MOST_HALVINGS && wanted.isExceeded(vertices, centroid, size(cell))) {
            bisect(cell);
        }
    }

    public double halfWidth() {
        return halfWidth;
    }

    /** The side of the cube that holds d! such cells. */
    public double size(int cell) {
        return sizes[generation[cell]];
    }

    /** The leaves, depth first, so that neighbours in the list are mostly near each other. */
    Ints leaves() {
        var leaves = new Ints();
        for (int root = 0; root < roots; root++) {
            collect(root, leaves);
        }
        return leaves;
    }

    private void collect(int cell, Ints leaves) {
        if (child[cell] == 0) {
            leaves.add(cell);
        } else {
            collect(child[cell], leaves);
            collect(child[cell] + 1, leaves);
        }
    }

    /** The leaf that holds the point; {@code weights} is room for d + 1 numbers. */
    int leafAt(double[] p, double[] weights) {
        int cell = rootAt(p);
        Simplices.barycentric(d, mesh.x, mesh.cells, n * cell, p, weights);
        for (int k = d; child[cell] != 0; k = k == 1 ? d : k - 1) {
            int side = weights[0] >= weights[k] ? 0 : 1;
            descend(weights, 0, k, side);
            cell = child[cell] + side;
        }
        return cell;
    }

    /** The leaf that holds the point, found at once if it is the guess. */
    int leafAt(double[] p, double[] weights, int guess) {
        Simplices.barycentric(d, mesh.x, mesh.cells, n * guess, p, weights);
        boolean inside = child[guess] == 0;
        for (int i = 0; i < n; i++) {
            inside &= weights[i] >= 0;
        }
        return inside ? guess : leafAt(p, weights);
    }

    /** The signs of the coordinates and the order of their magnitudes name the Kuhn simplex. */
    private int rootAt(double[] p) {
        int signs = (p[0] < 0 ? 0 : 1) + (p[1] < 0 ? 0 : 2);
        double a = Math.abs(p[0]);
        double b = Math.abs(p[1]);
        if (d == 2) {
            return 2 * signs + (a >= b ? 0 : 1);
        }
        double c = Math.abs(p[2]);
        int order = a >= b && a >= c ? (b >= c ? 0 : 1) : b >= c ? (a >= c ? 2 : 3) : (a >= b ? 4 : 5);
        return 6 * (signs + (p[2] < 0 ? 0 : 4)) + order;
    }

    /** Turns barycentric coordinates in a cell into those in its first or second child. */
    private static void descend(double[] weights, int at, int k, int side) {
        double first = weights[at];
        if (side == 0) {
            weights[at] -= weights[at + k];
            weights[at + k] *= 2;
        } else {
            for (int i = at; i < at + k; i++) {
                weights[i] = weights[i + 1];
            }
            weights[at + k - 1] -= first;
            weights[at + k] = 2 * first;
        }
    }

    /** A copy to {@link #shrink} before anybody else sees it. */
    Background copy() {
        return new Background(mesh.copy(), halfWidth, child.clone(), generation.clone());
    }

    /** Bisects the cells that overlap the hull of some points until they have at most this size. */
    void shrink(double[][] points, double size) {
        double[] one = new double[n];
        double[] weights = new double[n * points.length];
        for (int root = 0; root < roots; root++) {
            for (int p = 0; p < points.length; p++) {
                Simplices.barycentric(d, mesh.x, mesh.cells, n * root, points[p], one);
                System.arraycopy(one, 0, weights, n * p, n);
            }
            shrink(root, weights, size);
        }
    }

    private void shrink(int cell, double[] weights, double size) {
        if (size(cell) <= size || generation[cell] >= d * MOST_HALVINGS) {
            return;
        }
        for (int i = 0; i < n; i++) {
            boolean outside = true;
            for (int at = i; at < weights.length; at += n) {
                outside &= weights[at] < -1e-6;
            }
            if (outside) {
                return;
            }
        }
        if (child[cell] == 0) {
            bisect(cell);
        }
        for (int side = 0; side < 2; side++) {
            double[] inChild = weights.clone();
            for (int at = 0; at < weights.length; at += n) {
                descend(inChild, at, tag(cell), side);
            }
            shrink(child[cell] + side, inChild, size);
        }
    }

    private int tag(int cell) {
        return d - generation[cell] % d;
    }

    /** Bisects all cells around the cell's edge, after those that must first be bisected at another. */
    private void bisect(int cell) {
        int a = mesh.cells[n * cell];
        int b = mesh.cells[n * cell + tag(cell)];
        for (int coarser = coarserAround(a, b); coarser >= 0; coarser = coarserAround(a, b)) {
            bisect(coarser);
        }
        for (int k = 0; k < d; k++) {
            point[k] = (mesh.x[d * a + k] + mesh.x[d * b + k]) / 2;
        }
        int middle = mesh.addVertex(point, 0);
        for (int i = 0; i < around.size(); i++) {
            halve(around.get(i), middle);
        }
    }

    private int coarserAround(int a, int b) {
        scratch[0] = a;
        scratch[1] = b;
        mesh.around(scratch, 2, around);
        for (int i = 0; i < around.size(); i++) {
            int cell = around.get(i);
            int p = mesh.cells[n * cell];
            int q = mesh.cells[n * cell + tag(cell)];
            if ((p != a || q != b) && (p != b || q != a)) {
                return cell;
            }
        }
        return -1;
    }

    private void halve(int cell, int middle) {
        if (mesh.cellCount + 2 > child.length) {
            child = Arrays.copyOf(child, 2 * child.length);
            generation = Arrays.copyOf(generation, child.length);
        }
        int k = tag(cell);
        mesh.remove(cell);
        child[cell] = mesh.cellCount;
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < n; i++) {
                scratch[i] = i == k ? middle : mesh.cells[n * cell + (i < k ? i + side : i)];
            }
            generation[mesh.addCell(scratch)] = generation[cell] + 1;
        }
    }
}
