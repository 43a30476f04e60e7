package dev.resistivity.ecmg.internal.batch;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The product kernels with one machine vector per node. */
final class VectorProductKernels extends ProductKernels {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int W = S.length();

    VectorProductKernels() {
        super(W);
    }

    @Override
    public void modes(float[] u, int[] boxes, int count, float[] modes) {
        for (int box = 0; box < count; box++) {
            int at = boxes[4 * box];
            int sx = boxes[4 * box + 1];
            int sy = boxes[4 * box + 2];
            int sz = boxes[4 * box + 3];
            // Differences from the first corner are exact, so a large constant costs no precision.
            FloatVector base = fromArray(S, u, at);
            FloatVector u1 = fromArray(S, u, at + sx).sub(base);
            FloatVector u2 = fromArray(S, u, at + sy).sub(base);
            FloatVector u3 = fromArray(S, u, at + sy + sx).sub(base);
            FloatVector u4 = fromArray(S, u, at + sz).sub(base);
            FloatVector u5 = fromArray(S, u, at + sz + sx).sub(base);
            FloatVector u6 = fromArray(S, u, at + sz + sy).sub(base);
            FloatVector u7 = fromArray(S, u, at + sz + sy + sx).sub(base);
            FloatVector lowX = u3.sub(u2).add(u1);
            FloatVector lowXy = u3.sub(u2).sub(u1);
            FloatVector lowY = u3.add(u2).sub(u1);
            FloatVector low = u3.add(u2).add(u1);
            FloatVector highX = u7.sub(u6).add(u5.sub(u4));
            FloatVector highXy = u7.sub(u6).sub(u5.sub(u4));
            FloatVector highY = u7.add(u6).sub(u5.add(u4));
            FloatVector high = u7.add(u6).add(u5.add(u4));
            int out = MODES * W * box;
            highX.add(lowX).intoArray(modes, out);
            highY.add(lowY).intoArray(modes, out + W);
            high.sub(low).intoArray(modes, out + 2 * W);
            highXy.add(lowXy).intoArray(modes, out + 3 * W);
            highX.sub(lowX).intoArray(modes, out + 4 * W);
            highY.sub(lowY).intoArray(modes, out + 5 * W);
            highXy.sub(lowXy).intoArray(modes, out + 6 * W);
            base.fma(broadcast(S, 8f), high.add(low)).intoArray(modes, out + 7 * W);
        }
    }

    @Override
    public void weigh(float[] forms, float[] modes, int count, float[] weighed) {
        for (int n = 0; n < MODES * count; n++) {
            int mode = n & (MODES - 1);
            int in = W * (n - mode + firstTap(mode));
            FloatVector sum = fromArray(S, modes, in).mul(broadcast(S, forms[3 * n]));
            sum = fromArray(S, modes, in + W).fma(broadcast(S, forms[3 * n + 1]), sum);
            fromArray(S, modes, in + 2 * W)
                    .fma(broadcast(S, forms[3 * n + 2]), sum)
                    .intoArray(weighed, W * n);
        }
    }

    @Override
    public void dots(float[] x, float[] y, int count, double[] sums, int at) {
        for (int box = 0; box < count; box++) {
            FloatVector sum = zero(S);
            for (int mode = 0; mode < MODES; mode++) {
                int v = W * (MODES * box + mode);
                sum = fromArray(S, x, v).fma(fromArray(S, y, v), sum);
            }
            sums[at + box] += sum.reduceLanes(VectorOperators.ADD);
        }
    }

    @Override
    public void mix(float[] weights, float[] u, float[] y, int at, int nodes) {
        for (int m = 0; m < W; m += 4) {
            FloatVector w0 = fromArray(S, weights, W * m);
            FloatVector w1 = fromArray(S, weights, W * (m + 1));
            FloatVector w2 = fromArray(S, weights, W * (m + 2));
            FloatVector w3 = fromArray(S, weights, W * (m + 3));
            for (int n = 0; n < nodes; n++) {
                int v = at + W * n;
                FloatVector sum = w0.fma(broadcast(S, u[v + m]), fromArray(S, y, v));
                sum = w1.fma(broadcast(S, u[v + m + 1]), sum);
                sum = w2.fma(broadcast(S, u[v + m + 2]), sum);
                w3.fma(broadcast(S, u[v + m + 3]), sum).intoArray(y, v);
            }
        }
    }
}
