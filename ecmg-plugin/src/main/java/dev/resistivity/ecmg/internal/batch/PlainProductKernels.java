package dev.resistivity.ecmg.internal.batch;

/** The product kernels as plain loops. */
record PlainProductKernels(int lanes) implements ProductKernels {
    @Override
    public void modes(float[] u, int[] boxes, int count, float[] modes) {
        for (int n = 0; n < MODES * count; n++) {
            int box = 4 * (n / MODES);
            int axes = Shares.axesOf(n % MODES);
            for (int l = 0; l < lanes; l++) {
                double sum = 0;
                for (int corner = 0; corner < 8; corner++) {
                    int at = boxes[box]
                            + (corner & 1) * boxes[box + 1]
                            + (corner >> 1 & 1) * boxes[box + 2]
                            + (corner >> 2) * boxes[box + 3];
                    sum += Integer.bitCount(axes & ~corner) % 2 == 0 ? u[at + l] : -u[at + l];
                }
                modes[lanes * n + l] = (float) sum;
            }
        }
    }

    @Override
    public void weigh(float[] forms, float[] modes, int count, float[] weighed) {
        for (int n = 0; n < MODES * count; n++) {
            int in = lanes * (n - n % MODES + ProductKernels.firstTap(n % MODES));
            for (int l = 0; l < lanes; l++) {
                weighed[lanes * n + l] = forms[3 * n] * modes[in + l]
                        + forms[3 * n + 1] * modes[in + lanes + l]
                        + forms[3 * n + 2] * modes[in + 2 * lanes + l];
            }
        }
    }

    @Override
    public void dots(float[] x, float[] y, int count, double[] sums, int at) {
        for (int v = 0; v < count * MODES * lanes; v++) {
            sums[at + v / (MODES * lanes)] += x[v] * y[v];
        }
    }

    @Override
    public void mix(float[] weights, float[] u, float[] y, int at, int nodes) {
        for (int v = at; v < at + nodes * lanes; v += lanes) {
            for (int m = 0; m < lanes; m++) {
                for (int l = 0; l < lanes; l++) {
                    y[v + l] += weights[lanes * m + l] * u[v + m];
                }
            }
        }
    }
}
