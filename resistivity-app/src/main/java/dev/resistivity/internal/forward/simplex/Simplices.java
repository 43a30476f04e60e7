package dev.resistivity.internal.forward.simplex;

import java.util.Arrays;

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

    /** Sets the barycentric coordinates of the cell's nearest point to p, which is outside, and returns the distance. */
    static double nearest(int d, double[] x, int[] cells, int at, double[] p, double[] weights) {
        double least = Double.POSITIVE_INFINITY;
        // Each face a b c and each edge a b, for which c is b; an edge's ends stand for the vertices.
        for (int a = 0; a < d; a++) {
            for (int b = a + 1; b <= d; b++) {
                for (int c = b; c <= (d == 2 ? b : d); c++) {
                    int o = d * cells[at + a];
                    int u = d * cells[at + b];
                    int v = d * cells[at + c];
                    double uu = dot(d, x, o, u, x, u);
                    double uv = dot(d, x, o, u, x, v);
                    double vv = dot(d, x, o, v, x, v);
                    double up = dot(d, x, o, u, p, 0);
                    double vp = dot(d, x, o, v, p, 0);
                    double det = uu * vv - uv * uv;
                    double s = c == b ? Math.max(0, Math.min(1, up / uu)) : (up * vv - vp * uv) / det;
                    double t = c == b ? 0 : (vp * uu - up * uv) / det;
                    double squared = 0;
                    for (int k = 0; k < d; k++) {
                        double gap = x[o + k] - p[k] + s * (x[u + k] - x[o + k]) + t * (x[v + k] - x[o + k]);
                        squared += gap * gap;
                    }
                    if (s >= 0 && t >= 0 && s + t <= 1 && squared < least) {
                        least = squared;
                        Arrays.fill(weights, 0, d + 1, 0);
                        weights[c] = t;
                        weights[b] = s;
                        weights[a] = Math.max(0, 1 - s - t);
                    }
                }
            }
        }
        return Math.sqrt(least);
    }

    /** (x_u − x_o)·(y_v − x_o). */
    private static double dot(int d, double[] x, int o, int u, double[] y, int v) {
        double sum = 0;
        for (int k = 0; k < d; k++) {
            sum += (x[u + k] - x[o + k]) * (y[v + k] - x[o + k]);
        }
        return sum;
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
