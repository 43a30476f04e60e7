package dev.resistivity.fitted.internal.kernel;

/** The tiles' kernels as plain loops. */
record PlainTiles(int width) implements Tiles {
    @Override
    public void subtract(double[] p, int a, int b, int depth, double[] c, int cAt, int stride) {
        for (int j = 0; j < width; j++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int t = 0; t < depth * width; t += width) {
                double y = p[b + t + j];
                s0 += p[a + t] * y;
                s1 += p[a + t + 1] * y;
                s2 += p[a + t + 2] * y;
                s3 += p[a + t + 3] * y;
            }
            c[cAt + j] -= s0;
            c[cAt + stride + j] -= s1;
            c[cAt + 2 * stride + j] -= s2;
            c[cAt + 3 * stride + j] -= s3;
        }
    }

    @Override
    public void blend(double[] p, int to, double own, int from, double other, int tiles, int stride) {
        for (int at = 0; at < tiles * stride; at += stride) {
            for (int j = at; j < at + width; j++) {
                p[to + j] = own * p[to + j] + other * p[from + j];
            }
        }
    }

    @Override
    public void combine(double[] c, int cAt, int[] offsets, int from, int to, double[] x, int in, int out, int count) {
        new PlainKernels(1).combine(c, cAt, 1, offsets, from, to, x, in, out, 1, count);
    }
}
