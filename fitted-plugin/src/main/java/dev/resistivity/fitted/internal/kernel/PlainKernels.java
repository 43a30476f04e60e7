package dev.resistivity.fitted.internal.kernel;

/** The kernels as plain loops, for any number of lanes. */
record PlainKernels(int lanes) implements Kernels {
    @Override
    public void spread(
            double[] stiffness, double[] mass, double factor, double[] squares, int[] places, double[] out, int at) {
        for (int l = 0; l < lanes; l++) {
            for (int e = 0; e < places.length; e++) {
                out[at + lanes * places[e] + l] = stiffness[e] + factor * squares[l] * mass[e];
            }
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
        for (int l = 0; l < lanes; l++) {
            for (int i = 0; i < rows; i++) {
                int row = i < columns ? map[i] : i + below + shift;
                int origin = at + l - shift * (stride + lanes);
                addRow(child, childAt + i * childStride + l, Math.min(i + 1, columns), map, row, f, origin, stride);
            }
        }
    }

    /** Columns past the row's own go to its mirror image. The map has long runs of either kind. */
    private void addRow(double[] child, int from, int count, int[] map, int row, double[] f, int origin, int stride) {
        int along = origin + row * stride;
        int down = origin + row * lanes;
        int step = lanes;
        for (int j = 0, at = from; j < count; j++, at += step) {
            int column = map[j];
            if (column <= row) {
                f[along + column * step] += child[at];
            } else {
                f[down + column * stride] += child[at];
            }
        }
    }

    @Override
    public void column(double[] f, int at, int stride, int rows, int first, int j, int balanced) {
        for (int lane = at; lane < at + lanes; lane++) {
            int top = lane + j * lanes;
            int left = lane + first * lanes;
            for (int i = j; i < rows; i++) {
                f[top + i * stride] -= dot(f, left + i * stride, left + j * stride, lanes, j - first);
            }
            double pivot = balanced > j ? 0 : f[top + j * stride];
            for (int i = j + 1; i < balanced; i++) {
                pivot -= f[top + i * stride];
            }
            double root = Math.sqrt(pivot);
            f[top + j * stride] = root;
            for (int i = j + 1; i < rows; i++) {
                f[top + i * stride] /= root;
            }
        }
    }

    @Override
    public void update(double[] f, int at, int stride, int depth, int rowFrom, int rowTo, int columnTo) {
        for (int lane = at; lane < at + lanes; lane++) {
            for (int j = depth; j < columnTo; j++) {
                for (int i = Math.max(rowFrom, j); i < rowTo; i++) {
                    f[lane + i * stride + j * lanes] -= dot(f, lane + i * stride, lane + j * stride, lanes, depth);
                }
            }
        }
    }

    private static double dot(double[] x, int a, int b, int step, int depth) {
        double sum = 0;
        for (int t = 0; t < depth; t++) {
            sum += x[a + t * step] * x[b + t * step];
        }
        return sum;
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
        for (int l = 0; l < lanes; l++) {
            for (int p = from; p < to; p++) {
                out[outAt + p * lanes + l] +=
                        dot(x, xAt + left[p] * stride + l, yAt + right[p] * stride + l, step, depth);
            }
        }
    }

    @Override
    public void divide(double[] f, int at, int stride, int count, double[] out, int outAt) {
        for (int l = 0; l < lanes; l++) {
            for (int i = 0; i < count; i++) {
                out[outAt + i * lanes + l] = f[at + (i + 1) * stride + l] / f[at + l];
            }
        }
    }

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
        for (int l = 0; l < lanes; l++) {
            for (int i = from; i < to; i++) {
                double factor = c[cAt + (i - from) * cStep + l];
                int row = in + offsets[i] + l;
                for (int s = 0; s < count; s++) {
                    x[out + s * step + l] -= factor * x[row + s * step];
                }
            }
        }
    }

    @Override
    public void weigh(double[] weights, double[] x, int at, int[] index, double[] sums) {
        for (int l = 0; l < lanes; l++) {
            for (int p = 0; p < sums.length; p++) {
                sums[p] += weights[p * lanes + l] * x[at + index[p] * lanes + l];
            }
        }
    }

    @Override
    public void dipoles(double[] weights, double[] x, int at, int step, int depth, int[] offsets, double[] sums) {
        for (int l = 0; l < lanes; l++) {
            for (int m = 0; m < sums.length; m++) {
                double sum = 0;
                for (int t = 0, row = at + l; t < depth; t++, row += step) {
                    sum += (x[row + offsets[4 * m]] - x[row + offsets[4 * m + 1]])
                            * (x[row + offsets[4 * m + 2]] - x[row + offsets[4 * m + 3]]);
                }
                sums[m] += weights[m * lanes + l] * sum;
            }
        }
    }
}
