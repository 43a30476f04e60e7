package dev.resistivity.ecmg.internal.batch;

/**
 * The loops behind products of fields. They work on shares of the matrix, each a quadratic form in the eight modes of
 * a box of nodes, in the order x, y, z, xy, xz, yz, xyz and the constant.
 */
class ProductKernels {
    static final int MODES = 8;

    private final int lanes;

    ProductKernels(int lanes) {
        this.lanes = lanes;
    }

    /** The kernels that suit fields made by these. */
    static ProductKernels beside(Kernels kernels) {
        return kernels.getClass() == Kernels.class ? new ProductKernels(kernels.lanes()) : new VectorProductKernels();
    }

    /** The first of the three modes that a mode's row of the form reads. */
    static int firstTap(int mode) {
        return Math.min(mode / 3 * 3, MODES - 3);
    }

    /** Each box has four numbers: where its first corner lies in u, and the steps from there along x, y and z. */
    void modes(float[] u, int[] boxes, int count, float[] modes) {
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

    /** Applies each box's form, three numbers per mode. */
    void weigh(float[] forms, float[] modes, int count, float[] weighed) {
        for (int n = 0; n < MODES * count; n++) {
            int in = lanes * (n - n % MODES + firstTap(n % MODES));
            for (int l = 0; l < lanes; l++) {
                weighed[lanes * n + l] = forms[3 * n] * modes[in + l]
                        + forms[3 * n + 1] * modes[in + lanes + l]
                        + forms[3 * n + 2] * modes[in + 2 * lanes + l];
            }
        }
    }

    /** Adds to each box's sum the product of its modes in x and y, over all lanes. */
    void dots(float[] x, float[] y, int count, double[] sums, int at) {
        for (int v = 0; v < count * MODES * lanes; v++) {
            sums[at + v / (MODES * lanes)] += x[v] * y[v];
        }
    }

    /** y[lane l] += Σ weights[lanes · m + l] u[lane m], over so many nodes. */
    void mix(float[] weights, float[] u, float[] y, int at, int nodes) {
        for (int v = at; v < at + nodes * lanes; v += lanes) {
            for (int m = 0; m < lanes; m++) {
                for (int l = 0; l < lanes; l++) {
                    y[v + l] += weights[lanes * m + l] * u[v + m];
                }
            }
        }
    }
}
