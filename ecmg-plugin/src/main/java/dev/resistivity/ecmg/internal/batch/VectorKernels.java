package dev.resistivity.ecmg.internal.batch;

import static dev.resistivity.ecmg.internal.batch.Lattice.LEAD;
import static dev.resistivity.ecmg.internal.batch.Stencil.INVERSE;
import static dev.resistivity.ecmg.internal.batch.Stencil.ROW_SUM;
import static dev.resistivity.ecmg.internal.batch.Stencil.SLOTS;
import static dev.resistivity.ecmg.internal.batch.Stencil.WEST;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels with one machine vector per node.
 *
 * <p>A node's neighbours are its west and east ones, and four rows of three on either side. The rows are written
 * out, since the compiler unrolls no loop over them, and with one a sweep through memory takes twice as long. No helper method takes a vector: one that is not inlined would put it on the heap.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int W = S.length();

    @Override
    public int lanes() {
        return W;
    }

    @Override
    public void sweepUp(float[] a, int nx, int plane, float[] b, float[] x, int from, int to) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector west = fromArray(S, x, LEAD + W * (from - 1));
        for (int n = from; n < to; n++) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            int m = v - W * far;
            FloatVector s0 = fromArray(S, x, m - W).mul(broadcast(S, a[c]));
            s0 = fromArray(S, x, m).fma(broadcast(S, a[c + 1]), s0);
            s0 = fromArray(S, x, m + W).fma(broadcast(S, a[c + 2]), s0);
            m = v - W * plane;
            FloatVector s1 = fromArray(S, x, m - W).mul(broadcast(S, a[c + 3]));
            s1 = fromArray(S, x, m).fma(broadcast(S, a[c + 4]), s1);
            s1 = fromArray(S, x, m + W).fma(broadcast(S, a[c + 5]), s1);
            m = v - W * near;
            s0 = fromArray(S, x, m - W).fma(broadcast(S, a[c + 6]), s0);
            s0 = fromArray(S, x, m).fma(broadcast(S, a[c + 7]), s0);
            s0 = fromArray(S, x, m + W).fma(broadcast(S, a[c + 8]), s0);
            m = v - W * nx;
            s1 = fromArray(S, x, m - W).fma(broadcast(S, a[c + 9]), s1);
            s1 = fromArray(S, x, m).fma(broadcast(S, a[c + 10]), s1);
            s1 = fromArray(S, x, m + W).fma(broadcast(S, a[c + 11]), s1);
            FloatVector rest = fromArray(S, b, v).sub(s0.add(s1)).mul(broadcast(S, a[c + INVERSE]));
            west = west.fma(broadcast(S, -a[c + INVERSE] * a[c + WEST]), rest);
            west.intoArray(x, v);
        }
    }

    @Override
    public void sweptResidual(float[] a, int nx, int plane, float[] x, int from, int to, float[] out, int outAt) {
        int far = plane + nx;
        int near = plane - nx;
        for (int n = from; n < to; n++) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            int m = v + W * far;
            int d = c + SLOTS * far;
            FloatVector s0 = fromArray(S, x, m + W).mul(broadcast(S, a[d + SLOTS]));
            s0 = fromArray(S, x, m).fma(broadcast(S, a[d + 1]), s0);
            s0 = fromArray(S, x, m - W).fma(broadcast(S, a[d - SLOTS + 2]), s0);
            m = v + W * plane;
            d = c + SLOTS * plane;
            FloatVector s1 = fromArray(S, x, m + W).mul(broadcast(S, a[d + SLOTS + 3]));
            s1 = fromArray(S, x, m).fma(broadcast(S, a[d + 4]), s1);
            s1 = fromArray(S, x, m - W).fma(broadcast(S, a[d - SLOTS + 5]), s1);
            m = v + W * near;
            d = c + SLOTS * near;
            s0 = fromArray(S, x, m + W).fma(broadcast(S, a[d + SLOTS + 6]), s0);
            s0 = fromArray(S, x, m).fma(broadcast(S, a[d + 7]), s0);
            s0 = fromArray(S, x, m - W).fma(broadcast(S, a[d - SLOTS + 8]), s0);
            m = v + W * nx;
            d = c + SLOTS * nx;
            s1 = fromArray(S, x, m + W).fma(broadcast(S, a[d + SLOTS + 9]), s1);
            s1 = fromArray(S, x, m).fma(broadcast(S, a[d + 10]), s1);
            s1 = fromArray(S, x, m - W).fma(broadcast(S, a[d - SLOTS + 11]), s1);
            fromArray(S, x, v + W)
                    .fma(broadcast(S, -a[c + SLOTS + WEST]), zero(S).sub(s0).sub(s1))
                    .intoArray(out, outAt + W * (n - from));
        }
    }

    @Override
    public void sweepDown(float[] a, int nx, int plane, float[] b, float[] x, int from, int to, float[] dot) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector total = zero(S);
        FloatVector east = fromArray(S, x, LEAD + W * to);
        for (int n = to - 1; n >= from; n--) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            int m = v - W * far;
            FloatVector s0 = fromArray(S, x, m - W).mul(broadcast(S, a[c]));
            s0 = fromArray(S, x, m).fma(broadcast(S, a[c + 1]), s0);
            s0 = fromArray(S, x, m + W).fma(broadcast(S, a[c + 2]), s0);
            m = v - W * plane;
            FloatVector s1 = fromArray(S, x, m - W).mul(broadcast(S, a[c + 3]));
            s1 = fromArray(S, x, m).fma(broadcast(S, a[c + 4]), s1);
            s1 = fromArray(S, x, m + W).fma(broadcast(S, a[c + 5]), s1);
            m = v - W * near;
            s0 = fromArray(S, x, m - W).fma(broadcast(S, a[c + 6]), s0);
            s0 = fromArray(S, x, m).fma(broadcast(S, a[c + 7]), s0);
            s0 = fromArray(S, x, m + W).fma(broadcast(S, a[c + 8]), s0);
            m = v - W * nx;
            s1 = fromArray(S, x, m - W).fma(broadcast(S, a[c + 9]), s1);
            s1 = fromArray(S, x, m).fma(broadcast(S, a[c + 10]), s1);
            s1 = fromArray(S, x, m + W).fma(broadcast(S, a[c + 11]), s1);
            m = v + W * far;
            int d = c + SLOTS * far;
            FloatVector s2 = fromArray(S, x, m + W).mul(broadcast(S, a[d + SLOTS]));
            s2 = fromArray(S, x, m).fma(broadcast(S, a[d + 1]), s2);
            s2 = fromArray(S, x, m - W).fma(broadcast(S, a[d - SLOTS + 2]), s2);
            m = v + W * plane;
            d = c + SLOTS * plane;
            FloatVector s3 = fromArray(S, x, m + W).mul(broadcast(S, a[d + SLOTS + 3]));
            s3 = fromArray(S, x, m).fma(broadcast(S, a[d + 4]), s3);
            s3 = fromArray(S, x, m - W).fma(broadcast(S, a[d - SLOTS + 5]), s3);
            m = v + W * near;
            d = c + SLOTS * near;
            s2 = fromArray(S, x, m + W).fma(broadcast(S, a[d + SLOTS + 6]), s2);
            s2 = fromArray(S, x, m).fma(broadcast(S, a[d + 7]), s2);
            s2 = fromArray(S, x, m - W).fma(broadcast(S, a[d - SLOTS + 8]), s2);
            m = v + W * nx;
            d = c + SLOTS * nx;
            s3 = fromArray(S, x, m + W).fma(broadcast(S, a[d + SLOTS + 9]), s3);
            s3 = fromArray(S, x, m).fma(broadcast(S, a[d + 10]), s3);
            s3 = fromArray(S, x, m - W).fma(broadcast(S, a[d - SLOTS + 11]), s3);
            s0 = fromArray(S, x, v - W).fma(broadcast(S, a[c + WEST]), s0);
            FloatVector load = fromArray(S, b, v);
            FloatVector rest = load.sub(s0.add(s1).add(s2.add(s3))).mul(broadcast(S, a[c + INVERSE]));
            east = east.fma(broadcast(S, -a[c + INVERSE] * a[c + SLOTS + WEST]), rest);
            east.intoArray(x, v);
            total = east.fma(load, total);
        }
        total.intoArray(dot, 0);
    }

    @Override
    public void apply(float[] a, int nx, int plane, float sign, float[] x, float[] y, int from, int to, float[] dot) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector total = zero(S);
        FloatVector factor = broadcast(S, sign);
        for (int n = from; n < to; n++) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            FloatVector u = fromArray(S, x, v);
            int m = v - W * far;
            FloatVector s0 = fromArray(S, x, m - W).sub(u).mul(broadcast(S, a[c]));
            s0 = fromArray(S, x, m).sub(u).fma(broadcast(S, a[c + 1]), s0);
            s0 = fromArray(S, x, m + W).sub(u).fma(broadcast(S, a[c + 2]), s0);
            m = v - W * plane;
            FloatVector s1 = fromArray(S, x, m - W).sub(u).mul(broadcast(S, a[c + 3]));
            s1 = fromArray(S, x, m).sub(u).fma(broadcast(S, a[c + 4]), s1);
            s1 = fromArray(S, x, m + W).sub(u).fma(broadcast(S, a[c + 5]), s1);
            m = v - W * near;
            s0 = fromArray(S, x, m - W).sub(u).fma(broadcast(S, a[c + 6]), s0);
            s0 = fromArray(S, x, m).sub(u).fma(broadcast(S, a[c + 7]), s0);
            s0 = fromArray(S, x, m + W).sub(u).fma(broadcast(S, a[c + 8]), s0);
            m = v - W * nx;
            s1 = fromArray(S, x, m - W).sub(u).fma(broadcast(S, a[c + 9]), s1);
            s1 = fromArray(S, x, m).sub(u).fma(broadcast(S, a[c + 10]), s1);
            s1 = fromArray(S, x, m + W).sub(u).fma(broadcast(S, a[c + 11]), s1);
            m = v + W * far;
            int d = c + SLOTS * far;
            FloatVector s2 = fromArray(S, x, m + W).sub(u).mul(broadcast(S, a[d + SLOTS]));
            s2 = fromArray(S, x, m).sub(u).fma(broadcast(S, a[d + 1]), s2);
            s2 = fromArray(S, x, m - W).sub(u).fma(broadcast(S, a[d - SLOTS + 2]), s2);
            m = v + W * plane;
            d = c + SLOTS * plane;
            FloatVector s3 = fromArray(S, x, m + W).sub(u).mul(broadcast(S, a[d + SLOTS + 3]));
            s3 = fromArray(S, x, m).sub(u).fma(broadcast(S, a[d + 4]), s3);
            s3 = fromArray(S, x, m - W).sub(u).fma(broadcast(S, a[d - SLOTS + 5]), s3);
            m = v + W * near;
            d = c + SLOTS * near;
            s2 = fromArray(S, x, m + W).sub(u).fma(broadcast(S, a[d + SLOTS + 6]), s2);
            s2 = fromArray(S, x, m).sub(u).fma(broadcast(S, a[d + 7]), s2);
            s2 = fromArray(S, x, m - W).sub(u).fma(broadcast(S, a[d - SLOTS + 8]), s2);
            m = v + W * nx;
            d = c + SLOTS * nx;
            s3 = fromArray(S, x, m + W).sub(u).fma(broadcast(S, a[d + SLOTS + 9]), s3);
            s3 = fromArray(S, x, m).sub(u).fma(broadcast(S, a[d + 10]), s3);
            s3 = fromArray(S, x, m - W).sub(u).fma(broadcast(S, a[d - SLOTS + 11]), s3);
            s0 = fromArray(S, x, v - W).sub(u).fma(broadcast(S, a[c + WEST]), s0);
            s2 = fromArray(S, x, v + W).sub(u).fma(broadcast(S, a[c + SLOTS + WEST]), s2);
            FloatVector value = u.fma(broadcast(S, a[c + ROW_SUM]), s0.add(s1).add(s2.add(s3)))
                    .mul(factor);
            value.intoArray(y, v);
            total = value.fma(u, total);
        }
        total.intoArray(dot, 0);
    }

    @Override
    public void divide(float[] a, float[] b, float[] x, int from, int to, float[] dot) {
        FloatVector total = zero(S);
        for (int n = from; n < to; n++) {
            FloatVector load = fromArray(S, b, LEAD + W * n);
            FloatVector value = load.mul(broadcast(S, a[LEAD + SLOTS * n + INVERSE]));
            value.intoArray(x, LEAD + W * n);
            total = value.fma(load, total);
        }
        total.intoArray(dot, 0);
    }

    @Override
    public void update(float[] s, float[] y, float[] t, float[] x, int at, int nodes, float[] dot) {
        FloatVector keep = fromArray(S, s, 0);
        FloatVector take = fromArray(S, t, 0);
        FloatVector total = zero(S);
        for (int n = 0; n < nodes; n++) {
            int v = at + W * n;
            FloatVector value = fromArray(S, x, v).fma(take, fromArray(S, y, v).mul(keep));
            value.intoArray(y, v);
            total = value.fma(value, total);
        }
        total.intoArray(dot, 0);
    }

    @Override
    public void blend(float s, float[] x, int xAt, float t, float[] y, int yAt, float[] out, int outAt, int nodes) {
        FloatVector first = broadcast(S, s);
        FloatVector second = broadcast(S, t);
        for (int n = 0; n < nodes; n++) {
            fromArray(S, x, xAt + W * n)
                    .fma(first, fromArray(S, y, yAt + W * n).mul(second))
                    .intoArray(out, outAt + W * n);
        }
    }

    @Override
    public void gather(int[] first, float[] weights, float[] in, int inAt, float keep, float[] out, int outAt) {
        FloatVector kept = broadcast(S, keep);
        for (int i = 0; i < first.length; i++) {
            int m = inAt + W * first[i];
            FloatVector sum = fromArray(S, out, outAt + W * i).mul(kept);
            sum = fromArray(S, in, m).fma(broadcast(S, weights[3 * i]), sum);
            sum = fromArray(S, in, m + W).fma(broadcast(S, weights[3 * i + 1]), sum);
            sum = fromArray(S, in, m + 2 * W).fma(broadcast(S, weights[3 * i + 2]), sum);
            sum.intoArray(out, outAt + W * i);
        }
    }

    @Override
    public void gram(float[] x, int xAt, float[] y, int yAt, int nodes, float[] sums) {
        FloatVector s0 = zero(S);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        FloatVector s4 = s0;
        FloatVector s5 = s0;
        FloatVector s6 = s0;
        FloatVector s7 = s0;
        for (int n = 0; n < nodes; n++) {
            FloatVector v = fromArray(S, x, xAt + W * n);
            int m = yAt + W * n;
            s0 = v.fma(broadcast(S, y[m]), s0);
            s1 = v.fma(broadcast(S, y[m + 1]), s1);
            s2 = v.fma(broadcast(S, y[m + 2]), s2);
            s3 = v.fma(broadcast(S, y[m + 3]), s3);
            s4 = v.fma(broadcast(S, y[m + 4]), s4);
            s5 = v.fma(broadcast(S, y[m + 5]), s5);
            s6 = v.fma(broadcast(S, y[m + 6]), s6);
            s7 = v.fma(broadcast(S, y[m + 7]), s7);
        }
        s0.intoArray(sums, 0);
        s1.intoArray(sums, W);
        s2.intoArray(sums, 2 * W);
        s3.intoArray(sums, 3 * W);
        s4.intoArray(sums, 4 * W);
        s5.intoArray(sums, 5 * W);
        s6.intoArray(sums, 6 * W);
        s7.intoArray(sums, 7 * W);
    }
}
