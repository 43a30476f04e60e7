package dev.resistivity.ecmg.internal.batch;

/**
 * The loops behind products of fields. They work on shares of the matrix, each a quadratic form in the eight modes of
 * a box of nodes, in the order x, y, z, xy, xz, yz, xyz and the constant.
 */
interface ProductKernels {
    int MODES = 8;

    /** The kernels that suit fields made by these. */
    static ProductKernels beside(Kernels kernels) {
        return kernels instanceof PlainKernels ? new PlainProductKernels(kernels.lanes()) : new VectorProductKernels();
    }

    /** The first of the three modes that a mode's row of the form reads. */
    static int firstTap(int mode) {
        return Math.min(mode / 3 * 3, MODES - 3);
    }

    /** Each box has four numbers: where its first corner lies in u, and the steps from there along x, y and z. */
    void modes(float[] u, int[] boxes, int count, float[] modes);

    /** Applies each box's form, three numbers per mode. */
    void weigh(float[] forms, float[] modes, int count, float[] weighed);

    /** Adds to each box's sum the product of its modes in x and y, over all lanes. */
    void dots(float[] x, float[] y, int count, double[] sums, int at);

    /** y[lane l] += Σ weights[lanes · m + l] u[lane m], over so many nodes. */
    void mix(float[] weights, float[] u, float[] y, int at, int nodes);
}
