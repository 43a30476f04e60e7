package dev.resistivity.ecmg.internal.single.kernel;

/**
 * Loops over a row of n values, n being a multiple of {@link #BLOCK}. A row is an array and, where one follows it,
 * the index at which the row starts. A <em>margined</em> row starts at index {@code BLOCK} and has zeros on both sides.
 * Sums are added to {@code BLOCK} partial sums, so that their order is fixed.
 */
public interface RowKernels {
    /** Rows are padded to a multiple of this, the doubles in a cache line. No vector is longer. */
    int BLOCK = 8;

    /** out = p a + q b + r c. */
    void combine(
            int n,
            double[] out,
            int outAt,
            double p,
            double[] a,
            int aAt,
            double q,
            double[] b,
            int bAt,
            double r,
            double[] c,
            int cAt);

    /** out = p a + q b. */
    default void combine(int n, double[] out, int outAt, double p, double[] a, int aAt, double q, double[] b, int bAt) {
        combine(n, out, outAt, p, a, aAt, q, b, bAt, 0, b, bAt);
    }

    /** out = p a + q w b, with w a row of weights. */
    void weigh(
            int n,
            double[] out,
            int outAt,
            double p,
            double[] a,
            int aAt,
            double q,
            double[] w,
            int wAt,
            double[] b,
            int bAt);

    /** Adds a·b to the first block of sums. */
    void dot(int n, double[] a, int aAt, double[] b, int bAt, double[] sums);

    /** r −= α q; then adds r·r to the first block of sums and r·(w r) to the second. */
    void descend(int n, double[] r, int rAt, double alpha, double[] q, int qAt, double[] w, int wAt, double[] sums);

    /** out(i) += west(i) u(i − 1) + centre(i) u(i) + east(i) u(i + 1). */
    void tridiagonal(
            int n,
            double[] out,
            int outAt,
            double[] west,
            int westAt,
            double[] centre,
            int centreAt,
            double[] east,
            int eastAt,
            double[] u,
            int uAt);

    /**
     * Two weighted sums of the nine rows round one, into the margined rows a and b.
     *
     * @param weights for a and for b in turn, row by row, with y running faster than z
     */
    void across(int n, double[] u, int uAt, int rowStride, int planeStride, double[] weights, double[] a, double[] b);

    /**
     * out = K a + M b, for margined rows and symmetric tridiagonal matrices.
     *
     * @param bands rows of n + BLOCK values: K's diagonal, K's entries (i, i − 1), then the same for M
     */
    void along(int n, double[] out, int outAt, double[] bands, double[] a, double[] b);

    /**
     * What the two rows of cells between a row of nodes and the next or last plane give to their west nodes and to their
     * east nodes. Rows lie n apart.
     *
     * @param out takes what the west nodes get, plus carry(i − 1)
     * @param carry a margined row
     * @param east a margined row, which takes what the east nodes get
     * @param weights for the north row of cells and then the south one: My⊗Mz and then Ky⊗Mz + My⊗Kz, each on the nodes'
     *     own row, the cell's other row along y, that along z and the one opposite
     * @param modes rows of n values for the cells along x: h/4, h (1/4 − m) and 1/h
     */
    void cells(
            int n,
            double[] out,
            int outAt,
            double[] carry,
            double[] east,
            double[] u,
            double[] beta,
            int at,
            int planeStep,
            double[] weights,
            double[] modes);

    /**
     * A Gauss-Seidel update of a row, even nodes before odd ones: u += w (r − odd (coupling to w r on either side)).
     *
     * @param r the margined residual
     * @param w the inverse diagonal
     * @param east the entries (i, i + 1), laid out like w
     * @param odd 1 at odd nodes and 0 at even ones
     */
    void relax(int n, double[] u, int uAt, double[] r, double[] w, double[] east, int wAt, double[] odd);
}
