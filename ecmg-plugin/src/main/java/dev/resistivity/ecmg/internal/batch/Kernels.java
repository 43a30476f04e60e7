package dev.resistivity.ecmg.internal.batch;

import static dev.resistivity.ecmg.internal.batch.Lattice.LEAD;
import static dev.resistivity.ecmg.internal.batch.Stencil.COUPLINGS;
import static dev.resistivity.ecmg.internal.batch.Stencil.INVERSE;
import static dev.resistivity.ecmg.internal.batch.Stencil.ROW_SUM;
import static dev.resistivity.ecmg.internal.batch.Stencil.SLOTS;

import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.solver.internal.Vectors;
import java.util.Arrays;

/**
 * The loops in which a survey's time is spent. A = L + D + Lᵀ is a {@link Stencil}, and vectors lie as in a {@link
 * Lattice}. Stencil kernels work on the nodes from {@code from} to before {@code to}, on a lattice with nx nodes in a
 * row and {@code plane} in a plane. The others take positions in arrays, and a count of nodes.
 *
 * <p>These plain loops serve without the Vector API, and {@link VectorKernels} is tested against them.
 */
class Kernels {
    private final int lanes;

    Kernels(int lanes) {
        this.lanes = lanes;
    }

    static Kernels best() {
        return Vectors.available() ? new VectorKernels() : new Kernels(8);
    }

    final int lanes() {
        return lanes;
    }

    private int at(int node) {
        return LEAD + lanes * node;
    }

    private static float entry(float[] a, int node, int slot) {
        return a[LEAD + SLOTS * node + slot];
    }

    /** sum += Σ coupling · (x at the neighbour − centre), over the neighbours below (side −1) or above (side 1). */
    private void addSide(float[] a, int nx, int plane, int side, float[] x, int n, float[] centre, float[] sum) {
        for (int slot = 0; slot < COUPLINGS; slot++) {
            int neighbour = n - side * Neighbours.offset(slot, nx, plane);
            float coupling = entry(a, Math.max(n, neighbour), slot);
            int m = at(neighbour);
            for (int l = 0; l < sum.length; l++) {
                sum[l] += coupling * (x[m + l] - centre[l]);
            }
        }
    }

    /** x = (D + L)⁻¹ b: a Gauss-Seidel sweep up from zero. */
    void sweepUp(float[] a, int nx, int plane, float[] b, float[] x, int from, int to) {
        float[] none = new float[lanes];
        float[] sum = new float[lanes];
        for (int n = from; n < to; n++) {
            addSide(a, nx, plane, -1, x, n, none, sum);
            relax(a, b, x, n, sum);
        }
    }

    /** Solves a node's equation, given the sum over its neighbours, which it clears. */
    private void relax(float[] a, float[] b, float[] x, int n, float[] sum) {
        for (int l = 0; l < lanes; l++) {
            x[at(n) + l] = (b[at(n) + l] - sum[l]) * entry(a, n, INVERSE);
            sum[l] = 0;
        }
    }

    private void dot(float[] x, float[] y, int at, int nodes, float[] dot) {
        Arrays.fill(dot, 0);
        for (int v = at; v < at + nodes * lanes; v += lanes) {
            for (int l = 0; l < lanes; l++) {
                dot[l] += x[v + l] * y[v + l];
            }
        }
    }

    /** out = −Lᵀx, which is the residual that {@link #sweepUp} leaves. */
    void sweptResidual(float[] a, int nx, int plane, float[] x, int from, int to, float[] out, int outAt) {
        float[] none = new float[lanes];
        float[] sum = new float[lanes];
        for (int n = from; n < to; n++) {
            addSide(a, nx, plane, 1, x, n, none, sum);
            for (int l = 0; l < lanes; l++) {
                out[outAt + lanes * (n - from) + l] = -sum[l];
                sum[l] = 0;
            }
        }
    }

    /** A Gauss-Seidel sweep down on Ax = b. Sets {@code dot} to b·x. */
    void sweepDown(float[] a, int nx, int plane, float[] b, float[] x, int from, int to, float[] dot) {
        float[] none = new float[lanes];
        float[] sum = new float[lanes];
        for (int n = to - 1; n >= from; n--) {
            addSide(a, nx, plane, -1, x, n, none, sum);
            addSide(a, nx, plane, 1, x, n, none, sum);
            relax(a, b, x, n, sum);
        }
        dot(b, x, at(from), to - from, dot);
    }

    /**
     * y = sign · Ax, and {@code dot} = x·y. It is summed as couplings times differences of x, so that floats lose
     * nothing where x is nearly constant, as in a good conductor.
     */
    void apply(float[] a, int nx, int plane, float sign, float[] x, float[] y, int from, int to, float[] dot) {
        float[] centre = new float[lanes];
        float[] sum = new float[lanes];
        for (int n = from; n < to; n++) {
            System.arraycopy(x, at(n), centre, 0, lanes);
            addSide(a, nx, plane, -1, x, n, centre, sum);
            addSide(a, nx, plane, 1, x, n, centre, sum);
            for (int l = 0; l < lanes; l++) {
                y[at(n) + l] = sign * (sum[l] + entry(a, n, ROW_SUM) * centre[l]);
                sum[l] = 0;
            }
        }
        dot(x, y, at(from), to - from, dot);
    }

    /** x = D⁻¹b, and {@code dot} = b·x. */
    void divide(float[] a, float[] b, float[] x, int from, int to, float[] dot) {
        float[] none = new float[lanes];
        for (int n = from; n < to; n++) {
            relax(a, b, x, n, none);
        }
        dot(b, x, at(from), to - from, dot);
    }

    /** y = s y + t x, with s and t given per lane, and {@code dot} = y·y. */
    void update(float[] s, float[] y, float[] t, float[] x, int at, int nodes, float[] dot) {
        for (int v = at; v < at + nodes * lanes; v += lanes) {
            for (int l = 0; l < lanes; l++) {
                y[v + l] = s[l] * y[v + l] + t[l] * x[v + l];
            }
        }
        dot(y, y, at, nodes, dot);
    }

    /** out = s x + t y. */
    void blend(float s, float[] x, int xAt, float t, float[] y, int yAt, float[] out, int outAt, int nodes) {
        for (int v = 0; v < nodes * lanes; v++) {
            out[outAt + v] = s * x[xAt + v] + t * y[yAt + v];
        }
    }

    /** out[i] = keep · out[i] + Σ weights[3 i + t] in[first[i] + t], for t from 0 to 2. */
    void gather(int[] first, float[] weights, float[] in, int inAt, float keep, float[] out, int outAt) {
        for (int i = 0; i < first.length; i++) {
            for (int l = 0; l < lanes; l++) {
                float sum = keep * out[outAt + lanes * i + l];
                for (int t = 0; t < 3; t++) {
                    sum += weights[3 * i + t] * in[inAt + lanes * (first[i] + t) + l];
                }
                out[outAt + lanes * i + l] = sum;
            }
        }
    }

    /** sums[lanes · m + l] = Σ x[lane l] y[lane m], for m from 0 to 7 with y's lanes counted from {@code yAt}. */
    void gram(float[] x, int xAt, float[] y, int yAt, int nodes, float[] sums) {
        Arrays.fill(sums, 0);
        for (int v = 0; v < nodes * lanes; v += lanes) {
            for (int m = 0; m < 8; m++) {
                for (int l = 0; l < lanes; l++) {
                    sums[lanes * m + l] += x[xAt + v + l] * y[yAt + v + m];
                }
            }
        }
    }
}
