package dev.resistivity.internal.forward.simplex;

/** The size function h(x) = min (hᵢ + g |x − pᵢ|) of some points pᵢ, with sizes hᵢ and a grade g. It is immutable. */
public final class PointSizes implements SizeFunction {
    private final int d;
    private final double[] points;
    private final double[] sizes;
    private final double grade;
    private final BoxTree tree;

    /** The least size in each node of the tree. */
    private final double[] least;

    /** The arrays must not change. */
    public PointSizes(int dimension, double[] points, double[] sizes, double grade) {
        d = dimension;
        this.points = points;
        this.sizes = sizes;
        this.grade = grade;
        double[] boxes = new double[2 * d * sizes.length];
        for (int i = 0; i < 2 * sizes.length; i++) {
            System.arraycopy(points, d * (i / 2), boxes, d * i, d);
        }
        tree = new BoxTree(d, boxes, false);
        least = new double[tree.bounds.length / (2 * d)];
        gather(1, 0, sizes.length);
    }

    private double gather(int node, int from, int to) {
        double size = Double.POSITIVE_INFINITY;
        if (to - from > BoxTree.LEAF) {
            int middle = (from + to) >>> 1;
            size = Math.min(gather(2 * node, from, middle), gather(2 * node + 1, middle, to));
        } else {
            for (int i = from; i < to; i++) {
                size = Math.min(size, sizes[tree.items[i]]);
            }
        }
        least[node] = size;
        return size;
    }

    @Override
    public boolean isExceeded(double[] vertices, double[] centroid, double size) {
        return exceeds(1, 0, sizes.length, centroid, size);
    }

    private boolean exceeds(int node, int from, int to, double[] p, double size) {
        if (bound(node, p) >= size) {
            return false;
        }
        if (to - from > BoxTree.LEAF) {
            int middle = (from + to) >>> 1;
            return exceeds(2 * node, from, middle, p, size) || exceeds(2 * node + 1, middle, to, p, size);
        }
        for (int i = from; i < to; i++) {
            if (from(tree.items[i], p) < size) {
                return true;
            }
        }
        return false;
    }

    /** The point that sets the size at a place: the nearest, if all sizes are equal. There must be one. */
    public int governing(double[] p) {
        return governing(1, 0, sizes.length, p, 0);
    }

    private int governing(int node, int from, int to, double[] p, int known) {
        int best = known;
        double size = from(best, p);
        if (bound(node, p) >= size) {
            return best;
        }
        if (to - from > BoxTree.LEAF) {
            int middle = (from + to) >>> 1;
            return bound(2 * node, p) <= bound(2 * node + 1, p)
                    ? governing(2 * node + 1, middle, to, p, governing(2 * node, from, middle, p, best))
                    : governing(2 * node, from, middle, p, governing(2 * node + 1, middle, to, p, best));
        }
        for (int i = from; i < to; i++) {
            double own = from(tree.items[i], p);
            if (own < size) {
                size = own;
                best = tree.items[i];
            }
        }
        return best;
    }

    /** hᵢ + g |x − pᵢ|. */
    public double from(int point, double[] p) {
        double sum = 0;
        for (int k = 0; k < d; k++) {
            double gap = p[k] - points[d * point + k];
            sum += gap * gap;
        }
        return sizes[point] + grade * Math.sqrt(sum);
    }

    /** No point of the node asks for less. */
    private double bound(int node, double[] p) {
        double sum = 0;
        for (int k = 0; k < d; k++) {
            double below = tree.bounds[2 * d * node + k] - p[k];
            double above = p[k] - tree.bounds[2 * d * node + d + k];
            double gap = below > 0 ? below : above > 0 ? above : 0;
            sum += gap * gap;
        }
        return least[node] + grade * Math.sqrt(sum);
    }
}
