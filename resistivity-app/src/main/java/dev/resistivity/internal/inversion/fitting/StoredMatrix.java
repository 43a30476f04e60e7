package dev.resistivity.internal.inversion.fitting;

import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;

/** A Jacobian held in floats, column by column, since each iteration takes hundreds of products with it. */
public final class StoredMatrix implements LinearMap {
    private static final long WORTH_THREADS = 1 << 18;

    private final float[][] columns;
    private final int readings;
    private final int parts;
    private final Workers workers;

    public StoredMatrix(float[][] columns, Workers workers) {
        this.columns = columns;
        this.workers = workers;
        readings = columns[0].length;
        parts = (long) readings * columns.length < WORTH_THREADS ? 1 : workers.threads();
    }

    @Override
    public double[] times(double[] v) {
        double[] all = new double[readings];
        double[][] sums = new double[parts][];
        workers.forEach(parts, part -> sums[part] = partialProduct(part, v));
        Arrays.stream(sums).forEach(sum -> Vectors.add(all, 1, sum));
        return all;
    }

    /** Floats are summed a few columns at a time, which compiles to vector code and keeps the rounding small. */
    private double[] partialProduct(int part, double[] v) {
        double[] sum = new double[readings];
        float[] block = new float[readings];
        for (int first = 64 * part; first < columns.length; first += 64 * parts) {
            for (int p = first; p < Math.min(first + 64, columns.length); p++) {
                add(block, (float) v[p], columns[p]);
            }
            for (int row = 0; row < readings; row++) {
                sum[row] += block[row];
                block[row] = 0;
            }
        }
        return sum;
    }

    private static void add(float[] sum, float factor, float[] column) {
        for (int row = 0; row < sum.length; row++) {
            sum[row] += factor * column[row];
        }
    }

    @Override
    public double[] transposeTimes(double[] w) {
        double[] products = new double[columns.length];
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
