package dev.resistivity.fitted.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels with one machine vector per entry.
 *
 * <p>The loops are short, so they advance by steps that the compiler cannot know. It then unrolls none of them, which
 * would cost more time to compile and to enter than it saves. No helper method takes a vector: one that is not inlined
 * would put it on the heap. On JDK 17 so does calling a method on a running sum, rather than passing the sum to one.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;

    private final int lanes = S.length();
    private final double[] zeros = new double[lanes];

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public void spread(
            double[] stiffness, double[] mass, double factor, double[] squares, int[] places, double[] out, int at) {
        DoubleVector k2 = fromArray(S, squares, 0);
        int step = lanes;
        for (int e = 0, t = 0, end = step * places.length; t < end; e++, t += step) {
            k2.fma(broadcast(S, factor * mass[e]), broadcast(S, stiffness[e])).intoArray(out, at + step * places[e]);
        }
    }

    @Override
    public void extendAdd(
            double[] child,
            int childAt,
            int childStride,
            int rows,
            int columns,
            int[] map,
            int shift,
            int below,
            double[] f,
            int at,
            int stride) {
        int step = lanes;
        int origin = at - shift * (stride + step);
        for (int i = 0, start = childAt, stop = childAt + rows * childStride; start < stop; i++, start += childStride) {
            int row = i < columns ? map[i] : i + below + shift;
            int end = start + step * Math.min(i + 1, columns);
            int from = start;
            int j = 0;
            do {
                int column = map[j++];
                int to = origin + Math.max(row, column) * stride + Math.min(row, column) * step;
                fromArray(S, f, to).add(fromArray(S, child, from)).intoArray(f, to);
                from += step;
            } while (from < end);
        }
    }

    @Override
    public void column(double[] f, int at, int stride, int rows, int first, int j, int balanced) {
        int step = lanes;
        int diagonal = at + j * (stride + step);
        int end = diagonal + (rows - j) * stride;
        int reach = (first - j) * step;
        if (reach < 0) {
            for (int entry = diagonal; entry < end; entry += stride) {
                DoubleVector sum = fromArray(S, f, entry);
                int t = reach;
                do {
                    sum = fromArray(S, f, diagonal + t).neg().fma(fromArray(S, f, entry + t), sum);
                    t += step;
                } while (t < 0);
                sum.intoArray(f, entry);
            }
        }
        if (balanced > j) {
            DoubleVector sum = fromArray(S, zeros, 0);
            int entry = diagonal + stride;
            int last = diagonal + (balanced - j) * stride;
            do {
                sum = fromArray(S, f, entry).neg().add(sum);
                entry += stride;
            } while (entry < last);
            sum.intoArray(f, diagonal);
        }
        DoubleVector root = fromArray(S, f, diagonal).sqrt();
        root.intoArray(f, diagonal);
        DoubleVector inverse = broadcast(S, 1.0).div(root);
        for (int entry = diagonal + stride; entry < end; entry += stride) {
            fromArray(S, f, entry).mul(inverse).intoArray(f, entry);
        }
    }

    /**
     * In blocks of 3 × 3, which fit AVX2's sixteen registers. A block that overhangs repeats the last row or column,
     * and stores the same sums twice.
     */
    @Override
    public void update(double[] f, int at, int stride, int depth, int rowFrom, int rowTo, int columnTo) {
        int step = lanes;
        int end = depth * step;
        int lastRow = at + (rowTo - 1) * stride;
        for (int i = rowFrom, a0 = at + i * stride; a0 <= lastRow; i += 3, a0 += 3 * stride) {
            int a1 = Math.min(a0 + stride, lastRow);
            int a2 = Math.min(a1 + stride, lastRow);
            int last = Math.min(Math.min(i + 3, rowTo), columnTo) - 1;
            int lastB = at + last * stride;
            int lastC = last * step;
            for (int c0 = end, b0 = at + depth * stride; c0 <= lastC; c0 += 3 * step, b0 += 3 * stride) {
                int b1 = Math.min(b0 + stride, lastB);
                int b2 = Math.min(b1 + stride, lastB);
                int c1 = Math.min(c0 + step, lastC);
                int c2 = Math.min(c1 + step, lastC);
                DoubleVector s00 = fromArray(S, f, a0 + c0);
                DoubleVector s01 = fromArray(S, f, a0 + c1);
                DoubleVector s02 = fromArray(S, f, a0 + c2);
                DoubleVector s10 = fromArray(S, f, a1 + c0);
                DoubleVector s11 = fromArray(S, f, a1 + c1);
                DoubleVector s12 = fromArray(S, f, a1 + c2);
                DoubleVector s20 = fromArray(S, f, a2 + c0);
                DoubleVector s21 = fromArray(S, f, a2 + c1);
                DoubleVector s22 = fromArray(S, f, a2 + c2);
                int t = 0;
                do {
                    DoubleVector y0 = fromArray(S, f, b0 + t).neg();
                    DoubleVector y1 = fromArray(S, f, b1 + t).neg();
                    DoubleVector y2 = fromArray(S, f, b2 + t).neg();
                    DoubleVector x = fromArray(S, f, a0 + t);
                    s00 = x.fma(y0, s00);
                    s01 = x.fma(y1, s01);
                    s02 = x.fma(y2, s02);
                    x = fromArray(S, f, a1 + t);
                    s10 = x.fma(y0, s10);
                    s11 = x.fma(y1, s11);
                    s12 = x.fma(y2, s12);
                    x = fromArray(S, f, a2 + t);
                    s20 = x.fma(y0, s20);
                    s21 = x.fma(y1, s21);
                    s22 = x.fma(y2, s22);
                    t += step;
                } while (t < end);
                s00.intoArray(f, a0 + c0);
                s01.intoArray(f, a0 + c1);
                s02.intoArray(f, a0 + c2);
                s10.intoArray(f, a1 + c0);
                s11.intoArray(f, a1 + c1);
                s12.intoArray(f, a1 + c2);
                s20.intoArray(f, a2 + c0);
                s21.intoArray(f, a2 + c1);
                s22.intoArray(f, a2 + c2);
            }
        }
    }

    @Override
    public void dots(
            double[] x,
            int xAt,
            int yAt,
            int stride,
            int step,
            int depth,
            int[] left,
            int[] right,
            int from,
            int to,
            double[] out,
            int outAt) {
        int end = depth * step;
        for (int p = from, entry = outAt + from * lanes, stop = outAt + to * lanes; entry < stop; p++, entry += lanes) {
            int a = xAt + left[p] * stride;
            int b = yAt + right[p] * stride;
            DoubleVector sum = fromArray(S, out, entry);
            int t = 0;
            do {
                sum = fromArray(S, x, a + t).fma(fromArray(S, x, b + t), sum);
                t += step;
            } while (t < end);
            sum.intoArray(out, entry);
        }
    }

    @Override
    public void divide(double[] f, int at, int stride, int count, double[] out, int outAt) {
        DoubleVector inverse = broadcast(S, 1.0).div(fromArray(S, f, at));
        for (int from = at + stride, to = outAt, end = outAt + count * lanes; to < end; from += stride, to += lanes) {
            fromArray(S, f, from).mul(inverse).intoArray(out, to);
        }
    }

    /** Takes the rows backwards. In a back substitution the first was made last, and may not be ready yet. */
    @Override
    public void combine(
            double[] c,
            int cAt,
            int cStep,
            int[] offsets,
            int from,
            int to,
            double[] x,
            int in,
            int out,
            int step,
            int count) {
        for (int s = 0; s < count * step; s += RUN * step) {
            int y = out + s;
            DoubleVector s0 = fromArray(S, x, y);
            DoubleVector s1 = fromArray(S, x, y + step);
            DoubleVector s2 = fromArray(S, x, y + 2 * step);
            DoubleVector s3 = fromArray(S, x, y + 3 * step);
            DoubleVector s4 = fromArray(S, x, y + 4 * step);
            DoubleVector s5 = fromArray(S, x, y + 5 * step);
            DoubleVector s6 = fromArray(S, x, y + 6 * step);
            DoubleVector s7 = fromArray(S, x, y + 7 * step);
            int i = to;
            int factorAt = cAt + (to - from) * cStep;
            do {
                factorAt -= cStep;
                int row = in + s + offsets[--i];
                DoubleVector factor = fromArray(S, c, factorAt).neg();
                s0 = fromArray(S, x, row).fma(factor, s0);
                s1 = fromArray(S, x, row + step).fma(factor, s1);
                s2 = fromArray(S, x, row + 2 * step).fma(factor, s2);
                s3 = fromArray(S, x, row + 3 * step).fma(factor, s3);
                s4 = fromArray(S, x, row + 4 * step).fma(factor, s4);
                s5 = fromArray(S, x, row + 5 * step).fma(factor, s5);
                s6 = fromArray(S, x, row + 6 * step).fma(factor, s6);
                s7 = fromArray(S, x, row + 7 * step).fma(factor, s7);
            } while (factorAt > cAt);
            s0.intoArray(x, y);
            s1.intoArray(x, y + step);
            s2.intoArray(x, y + 2 * step);
            s3.intoArray(x, y + 3 * step);
            s4.intoArray(x, y + 4 * step);
            s5.intoArray(x, y + 5 * step);
            s6.intoArray(x, y + 6 * step);
            s7.intoArray(x, y + 7 * step);
        }
    }

    @Override
    public void weigh(double[] weights, double[] x, int at, int[] index, double[] sums) {
        for (int p = 0, entry = 0, end = lanes * sums.length; entry < end; p++, entry += lanes) {
            sums[p] += fromArray(S, weights, entry)
                    .mul(fromArray(S, x, at + lanes * index[p]))
                    .reduceLanes(VectorOperators.ADD);
        }
    }

    @Override
    public void dipoles(double[] weights, double[] x, int at, int step, int depth, int[] offsets, double[] sums) {
        int end = at + depth * step;
        for (int m = 0, entry = 0, stop = lanes * sums.length; entry < stop; m++, entry += lanes) {
            int a = offsets[4 * m];
            int b = offsets[4 * m + 1];
            int c = offsets[4 * m + 2];
            int d = offsets[4 * m + 3];
            DoubleVector sum = fromArray(S, zeros, 0);
            int row = at;
            do {
                sum = fromArray(S, x, row + a)
                        .sub(fromArray(S, x, row + b))
                        .fma(fromArray(S, x, row + c).sub(fromArray(S, x, row + d)), sum);
                row += step;
            } while (row < end);
            sums[m] += fromArray(S, weights, entry).mul(sum).reduceLanes(VectorOperators.ADD);
        }
    }
}
