package dev.resistivity.fitted.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Tiles three vectors wide: twelve sums and their operands fill AVX2's registers. Written as {@link VectorKernels} is. */
final class VectorTiles implements Tiles {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    private final int width = 3 * L;
    private final double[] zeros = new double[L];

    @Override
    public int width() {
        return width;
    }

    @Override
    public void subtract(double[] p, int a, int b, int depth, double[] c, int cAt, int stride) {
        DoubleVector s00 = fromArray(S, zeros, 0);
        DoubleVector s01 = s00;
        DoubleVector s02 = s00;
        DoubleVector s10 = s00;
        DoubleVector s11 = s00;
        DoubleVector s12 = s00;
        DoubleVector s20 = s00;
        DoubleVector s21 = s00;
        DoubleVector s22 = s00;
        DoubleVector s30 = s00;
        DoubleVector s31 = s00;
        DoubleVector s32 = s00;
        int step = width;
        int end = a + depth * step;
        int i = a;
        int j = b;
        do {
            DoubleVector y0 = fromArray(S, p, j);
            DoubleVector y1 = fromArray(S, p, j + L);
            DoubleVector y2 = fromArray(S, p, j + 2 * L);
            DoubleVector x = broadcast(S, p[i]);
            s00 = y0.fma(x, s00);
            s01 = y1.fma(x, s01);
            s02 = y2.fma(x, s02);
            x = broadcast(S, p[i + 1]);
            s10 = y0.fma(x, s10);
            s11 = y1.fma(x, s11);
            s12 = y2.fma(x, s12);
            x = broadcast(S, p[i + 2]);
            s20 = y0.fma(x, s20);
            s21 = y1.fma(x, s21);
            s22 = y2.fma(x, s22);
            x = broadcast(S, p[i + 3]);
            s30 = y0.fma(x, s30);
            s31 = y1.fma(x, s31);
            s32 = y2.fma(x, s32);
            i += step;
            j += step;
        } while (i < end);
        int at = cAt;
        fromArray(S, c, at).sub(s00).intoArray(c, at);
        fromArray(S, c, at + L).sub(s01).intoArray(c, at + L);
        fromArray(S, c, at + 2 * L).sub(s02).intoArray(c, at + 2 * L);
        at += stride;
        fromArray(S, c, at).sub(s10).intoArray(c, at);
        fromArray(S, c, at + L).sub(s11).intoArray(c, at + L);
        fromArray(S, c, at + 2 * L).sub(s12).intoArray(c, at + 2 * L);
        at += stride;
        fromArray(S, c, at).sub(s20).intoArray(c, at);
        fromArray(S, c, at + L).sub(s21).intoArray(c, at + L);
        fromArray(S, c, at + 2 * L).sub(s22).intoArray(c, at + 2 * L);
        at += stride;
        fromArray(S, c, at).sub(s30).intoArray(c, at);
        fromArray(S, c, at + L).sub(s31).intoArray(c, at + L);
        fromArray(S, c, at + 2 * L).sub(s32).intoArray(c, at + 2 * L);
    }

    @Override
    public void blend(double[] p, int to, double own, int from, double other, int tiles, int stride) {
        DoubleVector u = broadcast(S, own);
        DoubleVector v = broadcast(S, other);
        int gap = from - to;
        int end = to + tiles * stride;
        int at = to;
        do {
            fromArray(S, p, at).fma(u, fromArray(S, p, at + gap).mul(v)).intoArray(p, at);
            fromArray(S, p, at + L).fma(u, fromArray(S, p, at + gap + L).mul(v)).intoArray(p, at + L);
            fromArray(S, p, at + 2 * L)
                    .fma(u, fromArray(S, p, at + gap + 2 * L).mul(v))
                    .intoArray(p, at + 2 * L);
            at += stride;
        } while (at < end);
    }

    /** Four vectors of a row at a time. Past its end they repeat the last, and store the same sums again. */
    @Override
    public void combine(double[] c, int cAt, int[] offsets, int from, int to, double[] x, int in, int out, int count) {
        int last = count - L;
        int step = width / 3;
        for (int j0 = 0; j0 <= last; j0 += 4 * step) {
            int j1 = Math.min(j0 + L, last);
            int j2 = Math.min(j1 + L, last);
            int j3 = Math.min(j2 + L, last);
            DoubleVector s0 = fromArray(S, x, out + j0);
            DoubleVector s1 = fromArray(S, x, out + j1);
            DoubleVector s2 = fromArray(S, x, out + j2);
            DoubleVector s3 = fromArray(S, x, out + j3);
            int i = to;
            int left = (to - from) * step;
            do {
                int row = in + offsets[--i];
                DoubleVector factor = broadcast(S, -c[cAt + i - from]);
                s0 = fromArray(S, x, row + j0).fma(factor, s0);
                s1 = fromArray(S, x, row + j1).fma(factor, s1);
                s2 = fromArray(S, x, row + j2).fma(factor, s2);
                s3 = fromArray(S, x, row + j3).fma(factor, s3);
                left -= step;
            } while (left > 0);
            s0.intoArray(x, out + j0);
            s1.intoArray(x, out + j1);
            s2.intoArray(x, out + j2);
            s3.intoArray(x, out + j3);
        }
    }
}
