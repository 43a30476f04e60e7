package dev.resistivity.internal.inversion.fitting;

/** A = L Lᵀ for a symmetric, positive definite matrix that is zero beyond a band. */
public final class BandCholesky {
    /** Row i holds columns i − band to i. */
    private final double[][] rows;

    private final int band;

    /** Overwrites the rows, which are laid out as the factor's. */
    BandCholesky(double[][] rows) {
        this.rows = rows;
        band = rows[0].length - 1;
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            int first = Math.max(0, band - i);
            for (int at = first; at <= band; at++) {
                double[] other = rows[i - band + at];
                double rest = row[at] - dot(row, first, other, first + band - at, at - first);
                row[at] = at == band ? Math.sqrt(rest) : rest / other[band];
            }
        }
    }

    /** Of a full matrix, which is left as it is. */
    public static BandCholesky of(double[][] matrix) {
        int n = matrix.length;
        double[][] rows = new double[n][n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix[i], 0, rows[i], n - 1 - i, i + 1);
        }
        return new BandCholesky(rows);
    }

    /** A⁻¹ b. */
    public double[] solve(double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            int reach = Math.min(i, band);
            x[i] = (x[i] - dot(rows[i], band - reach, x, i - reach, reach)) / rows[i][band];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            double[] row = rows[i];
            double value = x[i] / row[band];
            x[i] = value;
            for (int at = Math.max(0, band - i); at < band; at++) {
                x[i - band + at] -= row[at] * value;
            }
        }
        return x;
    }

    private static double dot(double[] a, int fromA, double[] b, int fromB, int count) {
        double even = 0;
        double odd = 0;
        for (int k = 1; k < count; k += 2) {
            even += a[fromA + k - 1] * b[fromB + k - 1];
            odd += a[fromA + k] * b[fromB + k];
        }
        return even + odd + (count % 2 == 0 ? 0 : a[fromA + count - 1] * b[fromB + count - 1]);
    }
}
