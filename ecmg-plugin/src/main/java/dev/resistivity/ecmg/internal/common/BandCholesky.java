package dev.resistivity.ecmg.internal.common;

/** A = LLᵀ for a symmetric positive definite band matrix. Fill it, factor it, and then threads may share it. */
public final class BandCholesky {
    private final int size;
    private final int band;

    /** Row i holds columns i − band to i; entry (i, j) is at (i + 1) band + j. */
    private final double[] lower;

    /** A zero matrix whose entries lie at most {@code band} from the diagonal. */
    public BandCholesky(int size, int band) {
        this.size = size;
        this.band = Math.min(band, size - 1);
        this.lower = new double[Math.multiplyExact(size, this.band + 1)];
    }

    /** The step in row number along each axis of a box of unknowns. The longest comes last, to narrow the band. */
    public static int[] strides(int... counts) {
        int[] strides = {1, 1, 1};
        for (int axis = 0; axis < 3; axis++) {
            for (int other = 0; other < 3; other++) {
                int longer = counts[axis] - counts[other];
                strides[axis] *= longer > 0 || (longer == 0 && axis > other) ? Math.max(counts[other], 1) : 1;
            }
        }
        return strides;
    }

    /** Adds to the entry of a row in a column not beyond it. */
    public void add(int row, int column, double value) {
        lower[(row + 1) * band + column] += value;
    }

    /** Factors in place, and returns whether the matrix was positive definite. */
    public boolean factor() {
        for (int i = 0; i < size; i++) {
            int first = Math.max(0, i - band);
            int row = (i + 1) * band;
            for (int j = first; j <= i; j++) {
                int other = (j + 1) * band;
                double rest = lower[row + j] - dot(lower, row + first, lower, other + first, j - first);
                if (j < i) {
                    lower[row + j] = rest / lower[other + j];
                } else if (rest > 0) {
                    lower[row + i] = Math.sqrt(rest);
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /** Replaces b by A⁻¹b. */
    public void solve(double[] b) {
        for (int i = 0; i < size; i++) {
            int first = Math.max(0, i - band);
            int row = (i + 1) * band;
            b[i] = (b[i] - dot(lower, row + first, b, first, i - first)) / lower[row + i];
        }
        for (int i = size - 1; i >= 0; i--) {
            int row = (i + 1) * band;
            double x = b[i] / lower[row + i];
            b[i] = x;
            for (int j = Math.max(0, i - band); j < i; j++) {
                b[j] -= lower[row + j] * x;
            }
        }
    }

    private static double dot(double[] a, int i, double[] b, int j, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int n = 0;
        for (; n + 3 < length; n += 4) {
            s0 += a[i + n] * b[j + n];
            s1 += a[i + n + 1] * b[j + n + 1];
            s2 += a[i + n + 2] * b[j + n + 2];
            s3 += a[i + n + 3] * b[j + n + 3];
        }
        for (; n < length; n++) {
            s0 += a[i + n] * b[j + n];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
