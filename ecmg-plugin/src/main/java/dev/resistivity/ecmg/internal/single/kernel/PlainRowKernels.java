package dev.resistivity.ecmg.internal.single.kernel;

import java.util.Arrays;

/** The kernels as plain loops. */
final class PlainRowKernels implements RowKernels {
    @Override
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

    @Override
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

    @Override
    public void dot(int n, double[] a, int aAt, double[] b, int bAt, double[] sums) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += a[aAt + i] * b[bAt + i];
        }
        sums[0] += sum;
    }

    @Override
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

    @Override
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

    @Override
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

    @Override
    public void along(int n, double[] out, int outAt, double[] bands, double[] a, double[] b) {
        int band = n + BLOCK;
        Arrays.fill(out, outAt, outAt + n, 0);
        tridiagonal(n, out, outAt, bands, band, bands, 0, bands, band + 1, a, BLOCK);
        tridiagonal(n, out, outAt, bands, 3 * band, bands, 2 * band, bands, 3 * band + 1, b, BLOCK);
    }

    @Override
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

    @Override
    public void relax(int n, double[] u, int uAt, double[] r, double[] w, double[] east, int wAt, double[] odd) {
        for (int i = 0; i < n; i++) {
            int at = wAt + i;
            double coupled = east[at - 1] * w[at - 1] * r[BLOCK + i - 1] + east[at] * w[at + 1] * r[BLOCK + i + 1];
            u[uAt + i] += w[at] * (r[BLOCK + i] - odd[i] * coupled);
        }
    }
}
