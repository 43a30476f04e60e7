package dev.resistivity.fitted.internal.kernel;

import dev.resistivity.solver.internal.Vectors;

/**
 * Dense linear algebra on several matrices at once. An entry is {@link #lanes} doubles side by side, one for each
 * matrix. Positions, strides and steps count doubles; rows, columns and counts count entries. Entry (i, j) of a front
 * {@code f} lies at {@code at + i · stride + j · lanes}, and what lies above its diagonal may be overwritten.
 */
public interface Kernels {
    /** {@link #combine} works on a multiple of so many entries. */
    int RUN = 8;

    /** The fastest kernels for so many wavenumbers. */
    static Kernels best(int wavenumbers) {
        return wavenumbers > 1 && Vectors.available() ? WarmUp.vectorKernels() : new PlainKernels(1);
    }

    int lanes();

    /** out[places[e]] = stiffness[e] + factor · mass[e] · squares, with the places counted in entries from at. */
    void spread(double[] stiffness, double[] mass, double factor, double[] squares, int[] places, double[] out, int at);

    /**
     * Adds a child's lower triangle of {@code columns} columns, and the full rows below it up to {@code rows}, to a
     * front. Row or column i of the triangle goes to map[i] − shift, and row i below it to i + below.
     */
    void extendAdd(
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
            int stride);

    /**
     * Makes column j of the Cholesky factor. First f(i, j) −= Σ f(i, t) f(j, t) for t from {@code first} to before j.
     * The pivot d is f(j, j) if {@code balanced} is j or less, and else minus the sum of the column from row j + 1 to
     * before {@code balanced}, which is at least one row. Then f(j, j) = √d, and the rest of the column is divided by that.
     */
    void column(double[] f, int at, int stride, int rows, int first, int j, int balanced);

    /**
     * f(i, j) −= Σ f(i, t) f(j, t) for t below {@code depth}, rows from {@code rowFrom} to before {@code rowTo}, and
     * columns from {@code depth} to before {@code columnTo}, on and below the diagonal. The depth is at least 1.
     */
    void update(double[] f, int at, int stride, int depth, int rowFrom, int rowTo, int columnTo);

    /**
     * out[p] += Σ x[xAt + left[p] · stride + t · step] x[yAt + right[p] · stride + t · step] for t below {@code depth},
     * which is at least 1, and for p from {@code from} to before {@code to}.
     */
    void dots(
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
            int outAt);

    /** out[i] = f[at + (i + 1) · stride] / f[at], for i below count. */
    void divide(double[] f, int at, int stride, int count, double[] out, int outAt);

    /**
     * x[out + s · step] −= Σ c[cAt + (i − from) · cStep] x[in + offsets[i] + s · step], for i from {@code from} to
     * before {@code to}, of which there is at least one, and for s below {@code count}, a multiple of {@link #RUN}.
     */
    void combine(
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
            int count);

    /** sums[p] += Σ over the lanes of weights[p] x[index[p]], with the index counted in entries from at. */
    void weigh(double[] weights, double[] x, int at, int[] index, double[] sums);

    /**
     * sums[m] += Σ over the lanes of weights[m] Σ (x[a + t · step] − x[b + t · step]) (x[c + t · step] − x[d + t ·
     * step]) for t below depth, where a, b, c and d are {@code at} plus offsets[4m] to offsets[4m + 3].
     */
    void dipoles(double[] weights, double[] x, int at, int step, int depth, int[] offsets, double[] sums);
}
