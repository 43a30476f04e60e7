package dev.resistivity.ecmg.internal.single.kernel;

import java.util.Arrays;

/**
 * Loops over a row of n values, n being a multiple of {@link #BLOCK}. A row is an array and, where one follows it,
 * the index at which the row starts. A <em>margined</em> row starts at index {@code BLOCK} and has zeros on both sides.
 * Sums are added to {@code BLOCK} partial sums, so that their order is fixed.
 *
 * <p>These plain loops serve without the Vector API, and {@link VectorRowKernels} is tested against them.
 */
public class RowKernels {
    /** Rows are padded to a multiple of this, the doubles in a cache line. No vector is longer. */
    public static final int BLOCK = 8;

    /** out = p a + q b. */
    public final void combine(
            int n, double[] out, int outAt, double p, double[] a, int aAt, double q, double[] b, int bAt) {
        combine(n, out, outAt, p, a, aAt, q, b, bAt, 0, b, bAt);
    }

    /** out = p a + q b + r c. */
    public void combine(
            int n,
            double[] out,
            int outAt,
            double p,
            double[] a,
            int aAt,
            double q,
            double[] b,
            int bAt,
            double r,
            double[] c,
            int cAt) {
        for (int i = 0; i < n; i++) {
            out[outAt + i] = p * a[aAt + i] + q * b[bAt + i] + r * c[cAt + i];
        }
    }

    /** out = p a + q w b, with w a row of weights. */
    public void weigh(
            int n,
            double[] out,
            int outAt,
            double p,
            double[] a,
            int aAt,
            double q,
            double[] w,
            int wAt,
            double[] b,
            int bAt) {
        for (int i = 0; i < n; i++) {
            out[outAt + i] = p * a[aAt + i] + q * w[wAt + i] * b[bAt + i];
        }
    }

    /** Adds a·b to the first block of sums. */
    public void dot(int n, double[] a, int aAt, double[] b, int bAt, double[] sums) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += a[aAt + i] * b[bAt + i];
        }
        sums[0] += sum;
    }

    /** r −= α q; then adds r·r to the first block of sums and r·(w r) to the second. */
    public void descend(
            int n, double[] r, int rAt, double alpha, double[] q, int qAt, double[] w, int wAt, double[] sums) {
        double plain = 0;
        double weighted = 0;
        for (int i = 0; i < n; i++) {
            double left = r[rAt + i] - alpha * q[qAt + i];
            r[rAt + i] = left;
            plain += left * left;
            weighted += left * left * w[wAt + i];
        }
        sums[0] += plain;
        sums[BLOCK] += weighted;
    }

    /** out(i) += west(i) u(i − 1) + centre(i) u(i) + east(i) u(i + 1). */
    public void tridiagonal(
            int n,
            double[] out,
            int outAt,
            double[] west,
            int westAt,
            double[] centre,
            int centreAt,
            double[] east,
            int eastAt,
            double[] u,
            int uAt) {
        for (int i = 0; i < n; i++) {
            out[outAt + i] += west[westAt + i] * u[uAt + i - 1]
                    + centre[centreAt + i] * u[uAt + i]
                    + east[eastAt + i] * u[uAt + i + 1];
        }
    }

    /**
     * Two weighted sums of the nine rows round one, into the margined rows a and b.
     *
     * @param weights for a and for b in turn, row by row, with y running faster than z
     */
    public void across(
            int n, double[] u, int uAt, int rowStride, int planeStride, double[] weights, double[] a, double[] b) {
        Arrays.fill(a, 0);
        Arrays.fill(b, 0);
        for (int row = 0; row < 9; row++) {
            int at = uAt + (row % 3 - 1) * rowStride + (row / 3 - 1) * planeStride;
            double forA = weights[2 * row];
            double forB = weights[2 * row + 1];
            for (int i = 0; i < n; i++) {
                a[BLOCK + i] += forA * u[at + i];
                b[BLOCK + i] += forB * u[at + i];
            }
        }
    }

    /**
     * out = K a + M b, for margined rows and symmetric tridiagonal matrices.
     *
     * @param bands rows of n + BLOCK values: K's diagonal, K's entries (i, i − 1), then the same for M
     */
    public void along(int n, double[] out, int outAt, double[] bands, double[] a, double[] b) {
        int band = n + BLOCK;
        Arrays.fill(out, outAt, outAt + n, 0);
        tridiagonal(n, out, outAt, bands, band, bands, 0, bands, band + 1, a, BLOCK);
        tridiagonal(n, out, outAt, bands, 3 * band, bands, 2 * band, bands, 3 * band + 1, b, BLOCK);
    }

    /**
     * What the two rows of cells between a row of nodes and the next or last plane give to their west nodes and to their
     * east nodes. Rows lie n apart.
     *
     * @param out takes what the west nodes get, plus carry(i − 1)
     * @param carry a margined row
     * @param east a margined row, which takes what the east nodes get
     * @param weights for the north row of cells and then the south one: My⊗Mz and then Ky⊗Mz + My⊗Kz, each on the nodes'
     *     own row, the cell's other row along y, that along z and the one opposite
     * @param modes rows of n values for the cells along x: h/4, h (1/4 − m) and 1/h
     */
    public void cells(
            int n,
            double[] out,
            int outAt,
            double[] carry,
            double[] east,
            double[] u,
            double[] beta,
            int at,
            int planeStep,
            double[] weights,
            double[] modes) {
        for (int i = 0; i < n; i++) {
            double even = 0;
            double odd = 0;
            for (int cell = 0; cell < 2; cell++) {
                double b = beta[at + i + Math.min(planeStep, 0) - cell * n];
                for (int row = 0; row < 4; row++) {
                    int node = at + i + (row & 1) * (1 - 2 * cell) * n + (row >> 1) * planeStep;
                    double mass = b * weights[8 * cell + row];
                    double stiffness = b * weights[8 * cell + 4 + row];
                    even += modes[i] * stiffness * (u[node + 1] + u[node]);
                    odd += (modes[n + i] * stiffness + modes[2 * n + i] * mass) * (u[node + 1] - u[node]);
                }
            }
            out[outAt + i] = carry[BLOCK + i - 1] + even - odd;
            east[BLOCK + i] = even + odd;
        }
    }

    /**
     * A Gauss-Seidel update of a row, even nodes before odd ones: u += w (r − odd (coupling to w r on either side)).
     *
     * @param r the margined residual
     * @param w the inverse diagonal
     * @param east the entries (i, i + 1), laid out like w
     * @param odd 1 at odd nodes and 0 at even ones
     */
    public void relax(int n, double[] u, int uAt, double[] r, double[] w, double[] east, int wAt, double[] odd) {
        for (int i = 0; i < n; i++) {
            int at = wAt + i;
            double coupled = east[at - 1] * w[at - 1] * r[BLOCK + i - 1] + east[at] * w[at + 1] * r[BLOCK + i + 1];
            u[uAt + i] += w[at] * (r[BLOCK + i] - odd[i] * coupled);
        }
    }
}
