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
        return locate(points, 0);
    }

    /** The same, but a point outside the mesh is taken at the nearest place in it, if that is within a distance. */
    public Locations locate(double[] points, double within) {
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
            if (cell < 0 || !holds(cell, p, own)) {
                double reach = HAIR * tolerance.at(d, p, 0);
                cell = search(p, reach, own, box, candidates);
                for (reach *= 1000; cell < 0 && reach < 4 * within; reach *= 4) {
                    cell = search(p, Math.min(reach, within), own, box, candidates);
                }
            }
            found[i] = cell;
            if (cell >= 0) {
                System.arraycopy(own, 0, weights, n * i, n);
            }
        }
        return new Locations(found, weights);
    }

    private int search(double[] p, double reach, double[] weights, double[] box, Ints candidates) {
        double least = reach;
        for (int k = 0; k < d; k++) {
            box[k] = p[k] - least;
            box[d + k] = p[k] + least;
        }
        tree.overlapping(box, candidates);
        for (int c = 0; c < candidates.size(); c++) {
            if (holds(candidates.get(c), p, weights)) {
                return candidates.get(c);
            }
        }
        int best = -1;
        for (int c = 0; c < candidates.size(); c++) {
            double miss = Simplices.nearest(d, x, cells, (d + 1) * candidates.get(c), p, weights);
            if (miss < least) {
                least = miss;
                best = candidates.get(c);
            }
        }
        if (best >= 0) {
            Simplices.nearest(d, x, cells, (d + 1) * best, p, weights);
        }
        return best;
    }

    private boolean holds(int cell, double[] p, double[] weights) {
        Simplices.barycentric(d, x, cells, (d + 1) * cell, p, weights);
        boolean inside = true;
        for (int i = 0; i <= d; i++) {
            inside &= weights[i] >= 0;
            weights[i] += 0.0; // No negative zero.
        }
        return inside;
    }
}
