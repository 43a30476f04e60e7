package dev.resistivity.internal.forward.simplex;

/**
 * Refines a background where the cells cut from it have large errors.
 *
 * <p>A cell's error η falls to η 2^(−r g / d) in g bisections, as the size to the power r. The fewest cells reach a
 * given sum if all have the same error afterwards. So each cell is bisected until its pieces' errors are below one
 * threshold, which is the greatest that is expected to give the sum.
 */
public final class Marking {
    /** Quadratic elements give r = 4 where the fields are smooth and resolved, which is not yet so where they err. */
    private static final double RATE = 3;

    private static final int MOST_HALVINGS = 3;

    /** A cell is drawn in by this factor about its centroid, so that it does not mark its neighbours. */
    private static final double INNER = 0.2;

    /** In tolerances, the least size. Smaller cells would lose the interfaces that run through them. */
    private static final double LEAST = 300;

    private Marking() {}

    /**
     * The mesh's background, refined.
     *
     * @param errors each cell's share of the error; its sign is ignored
     * @param factor by which the sum of the errors should fall, above 1
     * @param singular the vertices at which the fields may be singular, towards which marked cells are graded further
     */
    public static Background refine(
            CutMesh mesh, double[] errors, double factor, boolean[] singular, Tolerance tolerance) {
        int d = mesh.dimension();
        int n = d + 1;
        double[] x = mesh.coordinates();
        int[] cells = mesh.cells();
        int[] bisections = bisections(d, errors, factor);
        Background finer = mesh.background().copy();
        double[] centre = new double[d];
        double[][] inner = new double[n][d];
        double[][] vertex = new double[1][d];
        for (int cell = 0; cell < bisections.length; cell++) {
            if (bisections[cell] == 0) {
                continue;
            }
            // Cuts may have left the cell far smaller than its parent.
            double own = Math.min(finer.size(mesh.parents()[cell]), Simplices.diameter(d, x, cells, n * cell));
            double shrinking = Math.pow(2, -bisections[cell] / (double) d);
            Simplices.centroid(d, x, cells, n * cell, centre);
            double least = LEAST * tolerance.at(d, centre, 0);
            for (int i = 0; i < n; i++) {
                int v = cells[n * cell + i];
                for (int k = 0; k < d; k++) {
                    vertex[0][k] = x[d * v + k];
                    inner[i][k] = centre[k] + INNER * (x[d * v + k] - centre[k]);
                }
                if (singular[v]) {
                    finer.shrink(vertex, Math.max(1.01 * own * shrinking * shrinking * shrinking, least));
                }
            }
            finer.shrink(inner, Math.max(1.01 * own * shrinking, least));
        }
        return finer;
    }

    private static int[] bisections(int d, double[] errors, double factor) {
        double step = (1 + RATE / d) * Math.log(2);
        double[] logs = new double[errors.length];
        double sum = 0;
        double high = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < errors.length; cell++) {
            logs[cell] = Math.log(Math.abs(errors[cell])) / step;
            sum += Math.abs(errors[cell]);
            high = Math.max(high, logs[cell]);
        }
        int[] bisections = new int[errors.length];
        if (!(sum > 0 && sum < Double.POSITIVE_INFINITY)) {
            return bisections;
        }
        double[] left = new double[d * MOST_HALVINGS + 1];
        for (int g = 0; g < left.length; g++) {
            left[g] = Math.pow(2, -RATE * g / d);
        }
        // What is asked for beyond this would refine everywhere on the strength of a mesh that sees little.
        double goal = sum * Math.max(1 / factor, 8 * left[left.length - 1]);
        double low = high - 4 * left.length;
        for (int i = 0; i < 14; i++) {
            double threshold = (low + high) / 2;
            if (mark(errors, logs, threshold, left, bisections) <= goal) {
                low = threshold;
            } else {
                high = threshold;
            }
        }
        mark(errors, logs, low, left, bisections);
        return bisections;
    }

    /** Sets the bisections for a threshold, and returns the sum of the errors that they should leave. */
    private static double mark(double[] errors, double[] logs, double threshold, double[] left, int[] bisections) {
        double sum = 0;
        for (int cell = 0; cell < errors.length; cell++) {
            double excess = logs[cell] - threshold;
            bisections[cell] = excess > 0 ? Math.min((int) excess + 1, left.length - 1) : 0;
            sum += Math.abs(errors[cell]) * left[bisections[cell]];
        }
        return sum;
    }
}
