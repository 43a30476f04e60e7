package dev.resistivity.internal.forward.simplex;

/** A hierarchy of bounding boxes. Node 1 has all items, and nodes 2 i and 2 i + 1 have the halves of node i's. */
public final class BoxTree {
    static final int LEAF = 4;

    private final int d;
    private final double[] boxes;

    /** The items, in the order in which the nodes divide them. */
    final int[] items;

    /** For each node, the d least coordinates and then the d greatest. */
    final double[] bounds;

    /**
     * @param boxes for each item, its d least coordinates and then its d greatest
     * @param ordered whether items that are near in number are already near in space
     */
    public BoxTree(int dimension, double[] boxes, boolean ordered) {
        d = dimension;
        this.boxes = boxes;
        items = new int[boxes.length / (2 * d)];
        for (int i = 0; i < items.length; i++) {
            items[i] = i;
        }
        bounds = new double[2 * d * 4 * Integer.highestOneBit(items.length / LEAF + 1)];
        build(1, 0, items.length, ordered);
    }

    private void build(int node, int from, int to, boolean ordered) {
        int at = 2 * d * node;
        for (int k = 0; k < d; k++) {
            bounds[at + k] = Double.POSITIVE_INFINITY;
            bounds[at + d + k] = Double.NEGATIVE_INFINITY;
        }
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                include(at, boxes, 2 * d * items[i]);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        if (!ordered) {
            partition(from, to - 1, middle, widestCoordinate(from, to));
        }
        build(2 * node, from, middle, ordered);
        build(2 * node + 1, middle, to, ordered);
        include(at, bounds, 2 * at);
        include(at, bounds, 2 * at + 2 * d);
    }

    private void include(int at, double[] source, int box) {
        for (int k = 0; k < d; k++) {
            if (source[box + k] < bounds[at + k]) {
                bounds[at + k] = source[box + k];
            }
            if (source[box + d + k] > bounds[at + d + k]) {
                bounds[at + d + k] = source[box + d + k];
            }
        }
    }

    /** Which of the boxes' 2 d numbers varies most, judged on a few items; long boxes so get nodes of their own. */
    private int widestCoordinate(int from, int to) {
        int widest = 0;
        double most = -1;
        int step = (to - from) / 8 + 1;
        for (int k = 0; k < 2 * d; k++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += step) {
                double value = boxes[2 * d * items[i] + k];
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            if (high - low > most) {
                most = high - low;
                widest = k;
            }
        }
        return widest;
    }

    /** Hoare's selection of the item that belongs at {@code middle}. */
    private void partition(int first, int last, int middle, int k) {
        int low = first;
        int high = last;
        while (low < high) {
            double pivot = boxes[2 * d * items[middle] + k];
            int i = low;
            int j = high;
            while (i <= j) {
                while (boxes[2 * d * items[i] + k] < pivot) {
                    i++;
                }
                while (boxes[2 * d * items[j] + k] > pivot) {
                    j--;
                }
                if (i <= j) {
                    int item = items[i];
                    items[i++] = items[j];
                    items[j--] = item;
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
    }

    /** Lists the items whose boxes meet this one. */
    public void overlapping(double[] box, Ints found) {
        found.clear();
        search(1, 0, items.length, box, found);
    }

    private void search(int node, int from, int to, double[] box, Ints found) {
        if (!meets(bounds, 2 * d * node, box)) {
            return;
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            search(2 * node, from, middle, box, found);
            search(2 * node + 1, middle, to, box, found);
            return;
        }
        for (int i = from; i < to; i++) {
            if (meets(boxes, 2 * d * items[i], box)) {
                found.add(items[i]);
            }
        }
    }

    private boolean meets(double[] source, int at, double[] box) {
        for (int k = 0; k < d; k++) {
            if (source[at + k] > box[d + k] || source[at + d + k] < box[k]) {
                return false;
            }
        }
        return true;
    }
}
