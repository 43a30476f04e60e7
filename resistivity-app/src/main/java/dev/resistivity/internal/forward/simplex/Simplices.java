package dev.resistivity.internal.forward.simplex;

/** Measures of one cell, whose d + 1 vertex numbers start at {@code cells[at]}; x has d coordinates per vertex. */
final class Simplices {
    private Simplices() {}

    /** d! times the signed volume. */
    static double determinant(int d, double[] x, int[] cells, int at) {
        int o = d * cells[at];
        int a = d * cells[at + 1];
        int b = d * cells[at + 2];
        double ax = x[a] - x[o];
        double ay = x[a + 1] - x[o + 1];
        double bx = x[b] - x[o];
        double by = x[b + 1] - x[o + 1];
        if (d == 2) {
            return ax * by - ay * bx;
        }
        int c = d * cells[at + 3];
        double az = x[a + 2] - x[o + 2];
        double bz = x[b + 2] - x[o + 2];
        return (x[c] - x[o]) * (ay * bz - az * by)
                + (x[c + 1] - x[o + 1]) * (az * bx - ax * bz)
                + (x[c + 2] - x[o + 2]) * (ax * by - ay * bx);
    }

    /** The squared distance between two vertices. */
    static double squared(int d, double[] x, int a, int b) {
        double u = x[d * a] - x[d * b];
        double v = x[d * a + 1] - x[d * b + 1];
        double w = d == 2 ? 0 : x[d * a + 2] - x[d * b + 2];
        return u * u + v * v + w * w;
    }

    static double diameter(int d, double[] x, int[] cells, int at) {
        double longest = 0;
        for (int i = at; i < at + d; i++) {
            for (int j = i + 1; j <= at + d; j++) {
                double squared = squared(d, x, cells[i], cells[j]);
                longest = squared > longest ? squared : longest;
            }
        }
        return Math.sqrt(longest);
    }

    /**
     * The greatest polar sine at a vertex, negative if the cell is inverted. For a triangle it is the sine of the
     * largest angle, which bounds the error of interpolation: a needle scores well, and a flat cap badly.
     */
    static double quality(int d, double[] x, int[] cells, int at) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = at; i <= at + d; i++) {
            double product = 1;
            for (int j = at; j <= at + d; j++) {
                product *= i == j ? 1 : squared(d, x, cells[i], cells[j]);
            }
            least = product < least ? product : least;
        }
        return least > 0 ? determinant(d, x, cells, at) / Math.sqrt(least) : 0;
    }

    static void centroid(int d, double[] x, int[] cells, int at, double[] centre) {
        for (int k = 0; k < d; k++) {
            double sum = 0;
            for (int i = at; i <= at + d; i++) {
                sum += x[d * cells[i] + k];
            }
            centre[k] = sum / (d + 1);
        }
    }

    /** The point's barycentric coordinates. */
    static void barycentric(int d, double[] x, int[] cells, int at, double[] p, double[] weights) {
        double sum = 0;
        for (int i = 0; i <= d; i++) {
            int a = d * cells[at + (i + 1) % (d + 1)];
            int b = d * cells[at + (i + 2) % (d + 1)];
            double px = p[0] - x[a];
            double py = p[1] - x[a + 1];
            double bx = x[b] - x[a];
            double by = x[b + 1] - x[a + 1];
            if (d == 2) {
                weights[i] = bx * py - by * px;
            } else {
                int c = d * cells[at + (i + 3) % 4];
                double bz = x[b + 2] - x[a + 2];
                double cx = x[c] - x[a];
                double cy = x[c + 1] - x[a + 1];
                double cz = x[c + 2] - x[a + 2];
                double volume =
                        px * (by * cz - bz * cy) + py * (bz * cx - bx * cz) + (p[2] - x[a + 2]) * (bx * cy - by * cx);
                weights[i] = i % 2 == 0 ? volume : -volume;
            }
            sum += weights[i];
        }
        for (int i = 0; i <= d; i++) {
            weights[i] /= sum;
        }
    }
}
