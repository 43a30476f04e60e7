package dev.resistivity.internal.forward.simplex;

/** Finds the cells that hold points. It is safe to share between threads. */
public final class Locator {
    /** A point this many tolerances outside the mesh is taken to be on its boundary. */
    private static final double HAIR = 100;

    private final int d;
    private final double[] x;
    private final int[] cells;
    private final Tolerance tolerance;
    private final BoxTree tree;

    public Locator(CutMesh mesh, Tolerance tolerance) {
        d = mesh.dimension();
        x = mesh.coordinates();
        cells = mesh.cells();
        this.tolerance = tolerance;
        double[] boxes = new double[2 * d * mesh.cellCount()];
        for (int cell = mesh.cellCount() - 1; cell >= 0; cell--) {
            bound(cell, boxes);
        }
        tree = new BoxTree(d, boxes, true);
    }

    private void bound(int cell, double[] boxes) {
        for (int k = 0; k < d; k++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = 0; i <= d; i++) {
                double value = x[d * cells[(d + 1) * cell + i] + k];
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            boxes[2 * d * cell + k] = low;
            boxes[2 * d * cell + d + k] = high;
        }
    }

    /** Locates points of d coordinates each. It is fastest if each is near the one before. */
    public Locations locate(double[] points) {
        int n = d + 1;
        int[] found = new int[points.length / d];
        double[] weights = new double[n * found.length];
        double[] p = new double[d];
        double[] own = new double[n];
        double[] box = new double[2 * d];
        var candidates = new Ints();
        int cell = -1;
        for (int i = 0; i < found.length; i++) {
            System.arraycopy(points, d * i, p, 0, d);
            if (cell < 0 || miss(cell, p, own) > 0) {
                cell = search(p, own, box, candidates);
            }
            found[i] = cell;
            if (cell >= 0) {
                System.arraycopy(own, 0, weights, n * i, n);
            }
        }
        return new Locations(found, weights);
    }

    private int search(double[] p, double[] weights, double[] box, Ints candidates) {
        double least = HAIR * tolerance.at(d, p, 0);
        for (int k = 0; k < d; k++) {
            box[k] = p[k] - least;
            box[d + k] = p[k] + least;
        }
        tree.overlapping(box, candidates);
        int best = -1;
        for (int c = 0; c < candidates.size(); c++) {
            double miss = miss(candidates.get(c), p, weights);
            if (miss == 0) {
                return candidates.get(c);
            }
            if (miss < least) {
                least = miss;
                best = candidates.get(c);
            }
        }
        if (best >= 0) {
            miss(best, p, weights);
        }
        return best;
    }

    /** Sets the weights of a point of the cell near p, and returns its distance from p: 0 if p is inside. */
    private double miss(int cell, double[] p, double[] weights) {
        int at = (d + 1) * cell;
        Simplices.barycentric(d, x, cells, at, p, weights);
        double sum = 0;
        boolean inside = true;
        for (int i = 0; i <= d; i++) {
            inside &= weights[i] >= 0;
            weights[i] = weights[i] > 0 ? weights[i] : 0;
            sum += weights[i];
        }
        if (inside) {
            return 0;
        }
        double squared = 0;
        for (int i = 0; i <= d; i++) {
            weights[i] /= sum;
        }
        for (int k = 0; k < d; k++) {
            double gap = 0;
            for (int i = 0; i <= d; i++) {
                gap += weights[i] * (x[d * cells[at + i] + k] - p[k]);
            }
            squared += gap * gap;
        }
        return Math.sqrt(squared);
    }
}
