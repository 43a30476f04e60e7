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
 * <p>A node's neighbours are its west and east ones, and three in each of eight other rows. A stencil kernel loads the
 * n-th value of each such row once, and adds it to the sums of three nodes: the one behind n, n itself, and the one
 * ahead. The sum behind is then complete. The first two turns have none yet, so what they store is overwritten; a
 * branch would cost more.
 *
 * <p>A loop takes four rows at most, or its vectors would spill from AVX2's sixteen registers. The rows are written
 * out, since the compiler unrolls no loop over them. No helper method takes a vector: one that is not inlined would put
 * it on the heap. On JDK 17 so does summing the dot product within a stencil's loop.
 */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int W = S.length();

    VectorKernels() {
        super(W);
    }

    @Override
    public void sweepUp(float[] a, int nx, int plane, float[] b, float[] x, int from, int to) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector behind = zero(S);
        FloatVector here = zero(S);
        int first = LEAD + W * from;
        for (int n = from - 1; n <= to; n++) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            FloatVector column = fromArray(S, x, v - W * far);
            behind = column.fma(broadcast(S, a[c - SLOTS + 2]), behind);
            here = column.fma(broadcast(S, a[c + 1]), here);
            FloatVector ahead = column.mul(broadcast(S, a[c + SLOTS]));
            column = fromArray(S, x, v - W * plane);
            behind = column.fma(broadcast(S, a[c - SLOTS + 5]), behind);
            here = column.fma(broadcast(S, a[c + 4]), here);
            ahead = column.fma(broadcast(S, a[c + SLOTS + 3]), ahead);
            column = fromArray(S, x, v - W * near);
            behind = column.fma(broadcast(S, a[c - SLOTS + 8]), behind);
            here = column.fma(broadcast(S, a[c + 7]), here);
            ahead = column.fma(broadcast(S, a[c + SLOTS + 6]), ahead);
            column = fromArray(S, x, v - W * nx);
            behind = column.fma(broadcast(S, a[c - SLOTS + 11]), behind);
            here = column.fma(broadcast(S, a[c + 10]), here);
            ahead = column.fma(broadcast(S, a[c + SLOTS + 9]), ahead);
            float inverse = a[c - SLOTS + INVERSE];
            FloatVector rest = fromArray(S, b, v - W).sub(behind).mul(broadcast(S, inverse));
            fromArray(S, x, v - 2 * W)
                    .fma(broadcast(S, -inverse * a[c - SLOTS + WEST]), rest)
                    .intoArray(x, Math.max(v - W, first));
            behind = here;
            here = ahead;
        }
    }

    @Override
    public void sweptResidual(float[] a, int nx, int plane, float[] x, int from, int to, float[] out, int outAt) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector behind = zero(S);
        FloatVector here = zero(S);
        for (int n = from - 1; n <= to; n++) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            FloatVector column = fromArray(S, x, v + W * far);
            int d = c + SLOTS * far;
            behind = column.fma(broadcast(S, a[d]), behind);
            here = column.fma(broadcast(S, a[d + 1]), here);
            FloatVector ahead = column.mul(broadcast(S, a[d + 2]));
            column = fromArray(S, x, v + W * plane);
            d = c + SLOTS * plane;
            behind = column.fma(broadcast(S, a[d + 3]), behind);
            here = column.fma(broadcast(S, a[d + 4]), here);
            ahead = column.fma(broadcast(S, a[d + 5]), ahead);
            column = fromArray(S, x, v + W * near);
            d = c + SLOTS * near;
            behind = column.fma(broadcast(S, a[d + 6]), behind);
            here = column.fma(broadcast(S, a[d + 7]), here);
            ahead = column.fma(broadcast(S, a[d + 8]), ahead);
            column = fromArray(S, x, v + W * nx);
            d = c + SLOTS * nx;
            behind = column.fma(broadcast(S, a[d + 9]), behind);
            here = column.fma(broadcast(S, a[d + 10]), here);
            ahead = column.fma(broadcast(S, a[d + 11]), ahead);
            zero(S).sub(fromArray(S, x, v).fma(broadcast(S, a[c + WEST]), behind))
                    .intoArray(out, outAt + W * Math.max(n - 1 - from, 0));
            behind = here;
            here = ahead;
        }
    }

    @Override
    public void sweepDown(float[] a, int nx, int plane, float[] b, float[] x, int from, int to, float[] dot) {
        subtractLoad(a, nx, plane, b, x, from, to);
        substituteBack(a, nx, plane, x, from, to);
        dot(b, x, from, to, dot);
    }

    /** x = Lx − b, with L the couplings to the nodes before. */
    private static void subtractLoad(float[] a, int nx, int plane, float[] b, float[] x, int from, int to) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector behind = zero(S);
        FloatVector here = zero(S);
        int last = LEAD + W * (to - 1);
        for (int n = to; n >= from - 1; n--) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            FloatVector column = fromArray(S, x, v - W * far);
            FloatVector ahead = column.mul(broadcast(S, a[c - SLOTS + 2]));
            here = column.fma(broadcast(S, a[c + 1]), here);
            behind = column.fma(broadcast(S, a[c + SLOTS]), behind);
            column = fromArray(S, x, v - W * plane);
            ahead = column.fma(broadcast(S, a[c - SLOTS + 5]), ahead);
            here = column.fma(broadcast(S, a[c + 4]), here);
            behind = column.fma(broadcast(S, a[c + SLOTS + 3]), behind);
            column = fromArray(S, x, v - W * near);
            ahead = column.fma(broadcast(S, a[c - SLOTS + 8]), ahead);
            here = column.fma(broadcast(S, a[c + 7]), here);
            behind = column.fma(broadcast(S, a[c + SLOTS + 6]), behind);
            column = fromArray(S, x, v - W * nx);
            ahead = column.fma(broadcast(S, a[c - SLOTS + 11]), ahead);
            here = column.fma(broadcast(S, a[c + 10]), here);
            behind = column.fma(broadcast(S, a[c + SLOTS + 9]), behind);
            fromArray(S, x, v)
                    .fma(broadcast(S, a[c + SLOTS + WEST]), behind)
                    .sub(fromArray(S, b, v + W))
                    .intoArray(x, Math.min(v + W, last));
            behind = here;
            here = ahead;
        }
    }

    /** x = −(D + Lᵀ)⁻¹ x. */
    private static void substituteBack(float[] a, int nx, int plane, float[] x, int from, int to) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector behind = zero(S);
        FloatVector here = zero(S);
        int last = LEAD + W * (to - 1);
        for (int n = to; n >= from - 1; n--) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            FloatVector column = fromArray(S, x, v + W * far);
            int d = c + SLOTS * far;
            FloatVector ahead = column.fma(broadcast(S, a[d]), fromArray(S, x, v - W));
            here = column.fma(broadcast(S, a[d + 1]), here);
            behind = column.fma(broadcast(S, a[d + 2]), behind);
            column = fromArray(S, x, v + W * plane);
            d = c + SLOTS * plane;
            ahead = column.fma(broadcast(S, a[d + 3]), ahead);
            here = column.fma(broadcast(S, a[d + 4]), here);
            behind = column.fma(broadcast(S, a[d + 5]), behind);
            column = fromArray(S, x, v + W * near);
            d = c + SLOTS * near;
            ahead = column.fma(broadcast(S, a[d + 6]), ahead);
            here = column.fma(broadcast(S, a[d + 7]), here);
            behind = column.fma(broadcast(S, a[d + 8]), behind);
            column = fromArray(S, x, v + W * nx);
            d = c + SLOTS * nx;
            ahead = column.fma(broadcast(S, a[d + 9]), ahead);
            here = column.fma(broadcast(S, a[d + 10]), here);
            behind = column.fma(broadcast(S, a[d + 11]), behind);
            float inverse = -a[c + SLOTS + INVERSE];
            fromArray(S, x, v + 2 * W)
                    .fma(broadcast(S, inverse * a[c + 2 * SLOTS + WEST]), behind.mul(broadcast(S, inverse)))
                    .intoArray(x, Math.min(v + W, last));
            behind = here;
            here = ahead;
        }
    }

    @Override
    public void apply(float[] a, int nx, int plane, float sign, float[] x, float[] y, int from, int to, float[] dot) {
        flowsBefore(a, nx, plane, x, y, from, to);
        addFlowsAfter(a, nx, plane, sign, x, y, from, to);
        dot(x, y, from, to, dot);
    }

    /** y = the currents along the row and to the rows before. */
    private static void flowsBefore(float[] a, int nx, int plane, float[] x, float[] y, int from, int to) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector behind = zero(S);
        FloatVector here = zero(S);
        int first = LEAD + W * from;
        for (int n = from - 1; n <= to; n++) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            FloatVector west = fromArray(S, x, v - W);
            FloatVector u = fromArray(S, x, v);
            FloatVector east = fromArray(S, x, v + W);
            FloatVector column = fromArray(S, x, v - W * far);
            behind = column.sub(west).fma(broadcast(S, a[c - SLOTS + 2]), behind);
            here = column.sub(u).fma(broadcast(S, a[c + 1]), here);
            FloatVector ahead = column.sub(east).mul(broadcast(S, a[c + SLOTS]));
            column = fromArray(S, x, v - W * plane);
            behind = column.sub(west).fma(broadcast(S, a[c - SLOTS + 5]), behind);
            here = column.sub(u).fma(broadcast(S, a[c + 4]), here);
            ahead = column.sub(east).fma(broadcast(S, a[c + SLOTS + 3]), ahead);
            column = fromArray(S, x, v - W * near);
            behind = column.sub(west).fma(broadcast(S, a[c - SLOTS + 8]), behind);
            here = column.sub(u).fma(broadcast(S, a[c + 7]), here);
            ahead = column.sub(east).fma(broadcast(S, a[c + SLOTS + 6]), ahead);
            column = fromArray(S, x, v - W * nx);
            behind = column.sub(west).fma(broadcast(S, a[c - SLOTS + 11]), behind);
            here = column.sub(u).fma(broadcast(S, a[c + 10]), here);
            ahead = column.sub(east).fma(broadcast(S, a[c + SLOTS + 9]), ahead);
            FloatVector flow = u.sub(west).mul(broadcast(S, a[c + WEST]));
            behind.add(flow).intoArray(y, Math.max(v - W, first));
            behind = here.sub(flow);
            here = ahead;
        }
    }

    /** y = sign · (y + the currents to the rows after and to ground). */
    private static void addFlowsAfter(
            float[] a, int nx, int plane, float sign, float[] x, float[] y, int from, int to) {
        int far = plane + nx;
        int near = plane - nx;
        FloatVector behind = zero(S);
        FloatVector here = zero(S);
        int first = LEAD + W * from;
        for (int n = from - 1; n <= to; n++) {
            int c = LEAD + SLOTS * n;
            int v = LEAD + W * n;
            FloatVector west = fromArray(S, x, v - W);
            FloatVector u = fromArray(S, x, v);
            FloatVector east = fromArray(S, x, v + W);
            FloatVector column = fromArray(S, x, v + W * far);
            int d = c + SLOTS * far;
            behind = column.sub(west).fma(broadcast(S, a[d]), behind);
            here = column.sub(u).fma(broadcast(S, a[d + 1]), here);
            FloatVector ahead = column.sub(east).fma(broadcast(S, a[d + 2]), fromArray(S, y, v + W));
            column = fromArray(S, x, v + W * plane);
            d = c + SLOTS * plane;
            behind = column.sub(west).fma(broadcast(S, a[d + 3]), behind);
            here = column.sub(u).fma(broadcast(S, a[d + 4]), here);
            ahead = column.sub(east).fma(broadcast(S, a[d + 5]), ahead);
            column = fromArray(S, x, v + W * near);
            d = c + SLOTS * near;
            behind = column.sub(west).fma(broadcast(S, a[d + 6]), behind);
            here = column.sub(u).fma(broadcast(S, a[d + 7]), here);
            ahead = column.sub(east).fma(broadcast(S, a[d + 8]), ahead);
            column = fromArray(S, x, v + W * nx);
            d = c + SLOTS * nx;
            behind = column.sub(west).fma(broadcast(S, a[d + 9]), behind);
            here = column.sub(u).fma(broadcast(S, a[d + 10]), here);
            ahead = column.sub(east).fma(broadcast(S, a[d + 11]), ahead);
            west.fma(broadcast(S, a[c - SLOTS + ROW_SUM]), behind)
                    .mul(broadcast(S, sign))
                    .intoArray(y, Math.max(v - W, first));
            behind = here;
            here = ahead;
        }
    }

    private static void dot(float[] x, float[] y, int from, int to, float[] dot) {
        FloatVector total = zero(S);
        for (int n = from; n < to; n++) {
            total = fromArray(S, x, LEAD + W * n).fma(fromArray(S, y, LEAD + W * n), total);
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
