package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Vectors;

/**
 * The loops in which a survey's time is spent. A = L + D + Lᵀ is a {@link Stencil}, and vectors lie as in a {@link
 * Lattice}. Stencil kernels work on the nodes from {@code from} to before {@code to}, on a lattice with nx nodes in a
 * row and {@code plane} in a plane. The others take positions in arrays, and a count of nodes.
 */
interface Kernels {
    static Kernels best() {
        return Vectors.available() ? new VectorKernels() : new PlainKernels(8);
    }

    int lanes();

    /** x = (D + L)⁻¹ b: a Gauss-Seidel sweep up from zero. */
    void sweepUp(float[] a, int nx, int plane, float[] b, float[] x, int from, int to);

    /** out = −Lᵀx, which is the residual that {@link #sweepUp} leaves. */
    void sweptResidual(float[] a, int nx, int plane, float[] x, int from, int to, float[] out, int outAt);

    /** A Gauss-Seidel sweep down on Ax = b. Sets {@code dot} to b·x. */
    void sweepDown(float[] a, int nx, int plane, float[] b, float[] x, int from, int to, float[] dot);

    /**
     * y = sign · Ax, and {@code dot} = x·y. It is summed as couplings times differences of x, so that floats lose
     * nothing where x is nearly constant, as in a good conductor.
     */
    void apply(float[] a, int nx, int plane, float sign, float[] x, float[] y, int from, int to, float[] dot);

    /** x = D⁻¹b, and {@code dot} = b·x. */
    void divide(float[] a, float[] b, float[] x, int from, int to, float[] dot);

    /** y = s y + t x, with s and t given per lane, and {@code dot} = y·y. */
    void update(float[] s, float[] y, float[] t, float[] x, int at, int nodes, float[] dot);

    /** out = s x + t y. */
    void blend(float s, float[] x, int xAt, float t, float[] y, int yAt, float[] out, int outAt, int nodes);

    /** out[i] = keep · out[i] + Σ weights[3 i + t] in[first[i] + t], for t from 0 to 2. */
    void gather(int[] first, float[] weights, float[] in, int inAt, float keep, float[] out, int outAt);

    /** sums[lanes · m + l] = Σ x[lane l] y[lane m], for m from 0 to 7 with y's lanes counted from {@code yAt}. */
    void gram(float[] x, int xAt, float[] y, int yAt, int nodes, float[] sums);
}
