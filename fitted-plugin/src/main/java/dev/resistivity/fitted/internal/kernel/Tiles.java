package dev.resistivity.fitted.internal.kernel;

import dev.resistivity.solver.internal.Vectors;

/** Dense linear algebra on one matrix, whose rows are packed in tiles: {@link #width} of them side by side. */
public interface Tiles {
    /** The rows of the product that {@link #subtract} makes at once. */
    int HEIGHT = 4;

    static Tiles best() {
        return Vectors.available() ? WarmUp.vectorTiles() : new PlainTiles(12);
    }

    /** A multiple of {@link #HEIGHT}. */
    int width();

    /**
     * c[cAt + i · stride + j] −= Σ p[a + t · width + i] p[b + t · width + j] for t below {@code depth}, which is at
     * least 1, for i below the height and j below the width.
     */
    void subtract(double[] p, int a, int b, int depth, double[] c, int cAt, int stride);

    /** p[to + j] = own · p[to + j] + other · p[from + j] for j below the width, in at least one tile a stride apart. */
    void blend(double[] p, int to, double own, int from, double other, int tiles, int stride);

    /** As {@link Kernels#combine} with one lane, a step of 1, and coefficients side by side. */
    void combine(double[] c, int cAt, int[] offsets, int from, int to, double[] x, int in, int out, int count);
}
