package dev.resistivity.internal.inversion.fitting;

import dev.resistivity.solver.internal.Workers;

/**
 * A Jacobian held in floats, since each iteration takes hundreds of products with it. Sums of scaled lines compile to
 * vector code and dot products do not, so a small one is held by rows as well as by columns. Those are
 * doubles, as Aᵀy cancels to a tiny part of its terms where λ is small.
 */
public final class StoredMatrix implements LinearMap {
    private static final long WORTH_THREADS = 1 << 21;
    private static final long MOST_HELD_TWICE = 1 << 22;

    /** Floats are summed so many columns at a time, which keeps the rounding small. */
    private static final int BLOCK = 64;

    private final float[][] columns;
    private final double[][] rows;
    private final int readings;
    private final Workers workers;

    public StoredMatrix(float[][] columns, Workers workers) {
        this.columns = columns;
        readings = columns[0].length;
        long entries = (long) readings * columns.length;
        this.workers = workers.limitedTo(entries < WORTH_THREADS ? 1 : workers.threads());
        rows = new double[entries <= MOST_HELD_TWICE ? readings : 0][columns.length];
        for (int p = 0; p < columns.length; p++) {
            for (int row = 0; row < rows.length; row++) {
                rows[row][p] = columns[p][row];
            }
        }
    }

    /** The threads share out the blocks, which are added in their order. */
    @Override
    public double[] times(double[] v) {
        float[][] blocks = new float[(columns.length + BLOCK - 1) / BLOCK][readings];
        workers.forEach(blocks.length, block -> {
            for (int p = BLOCK * block; p < Math.min(BLOCK * (block + 1), columns.length); p++) {
                add(blocks[block], (float) v[p], columns[p]);
            }
        });
        double[] sum = new double[readings];
        for (float[] block : blocks) {
            for (int row = 0; row < readings; row++) {
                sum[row] += block[row];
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
        double[] products = new double[columns.length];
        if (rows.length > 0) {
            for (int row = 0; row < readings; row++) {
                Vectors.add(products, w[row], rows[row]);
            }
            return products;
        }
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
