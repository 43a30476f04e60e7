package dev.resistivity.internal.inversion.fitting;

import dev.resistivity.solver.internal.Workers;

/**
 * A Jacobian held in floats, since each iteration takes hundreds of products with it. Sums of scaled lines compile to
 * vector code and dot products do not, so a small one is held by rows as well as by columns.
 */
public final class StoredMatrix implements LinearMap {
    private static final long WORTH_THREADS = 1 << 21;
    private static final long MOST_HELD_TWICE = 1 << 23;

    /** Floats are summed so many lines at a time, which keeps the rounding small. */
    private static final int BLOCK = 64;

    private final float[][] columns;
    private final float[][] rows;
    private final int readings;
    private final Workers workers;

    public StoredMatrix(float[][] columns, Workers workers) {
        this.columns = columns;
        readings = columns[0].length;
        long entries = (long) readings * columns.length;
        this.workers = workers.limitedTo(entries < WORTH_THREADS ? 1 : workers.threads());
        rows = new float[entries <= MOST_HELD_TWICE ? readings : 0][columns.length];
        for (int p = 0; p < columns.length; p++) {
            for (int row = 0; row < rows.length; row++) {
                rows[row][p] = columns[p][row];
            }
        }
    }

    @Override
    public double[] times(double[] v) {
        return combination(columns, v);
    }

    /** Σ factor × line. The threads share out the blocks, which are added in their order. */
    private double[] combination(float[][] lines, double[] factors) {
        float[][] blocks = new float[(lines.length + BLOCK - 1) / BLOCK][lines[0].length];
        workers.forEach(blocks.length, block -> {
            for (int i = BLOCK * block; i < Math.min(BLOCK * (block + 1), lines.length); i++) {
                add(blocks[block], (float) factors[i], lines[i]);
            }
        });
        double[] sum = new double[lines[0].length];
        for (float[] block : blocks) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += block[i];
            }
        }
        return sum;
    }

    private static void add(float[] sum, float factor, float[] line) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * line[i];
        }
    }

    @Override
    public double[] transposeTimes(double[] w) {
        if (rows.length > 0) {
            return combination(rows, w);
        }
        double[] products = new double[columns.length];
        int parts = workers.threads();
        workers.forEach(parts, part -> {
            for (int p = part * columns.length / parts; p < (part + 1) * columns.length / parts; p++) {
                products[p] = dot(columns[p], w);
            }
        });
        return products;
    }

    @Override
    public double[] squaredColumns(double[] scales) {
        double[] sums = new double[columns.length];
        for (int p = 0; p < sums.length; p++) {
            for (int row = 0; row < readings; row++) {
                double entry = scales[row] * columns[p][row];
                sums[p] += entry * entry;
            }
        }
        return sums;
    }

    /** Four sums hide the latency of addition. */
    private static double dot(float[] column, double[] w) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int row = 0;
        for (; row + 3 < w.length; row += 4) {
            a += column[row] * w[row];
            b += column[row + 1] * w[row + 1];
            c += column[row + 2] * w[row + 2];
            d += column[row + 3] * w[row + 3];
        }
        for (; row < w.length; row++) {
            a += column[row] * w[row];
        }
        return a + b + c + d;
    }
}
