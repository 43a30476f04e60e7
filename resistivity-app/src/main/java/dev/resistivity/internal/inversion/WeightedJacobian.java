package dev.resistivity.internal.inversion;

import dev.resistivity.internal.forward.Jacobian;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The fitted rows of J, each times a scale. Stored where it fits, since each iteration takes hundreds of products. */
final class WeightedJacobian {
    private static final long WORTH_THREADS = 1 << 20;

    private final Jacobian jacobian;
    private final int readings;
    private final int[] rows;
    private final double[] scales;
    private final float[][] columns;
    private final int parts;
    private final Workers workers;

    /** {@code memory} is the most bytes to store. */
    WeightedJacobian(Jacobian jacobian, int[] rows, double[] scales, long memory, Workers workers) {
        this.workers = workers;
        this.jacobian = jacobian;
        readings = jacobian.readings();
        long bytes = Jacobian.bytes(readings, jacobian.parameters());
        this.rows = rows;
        this.scales = scales;
        columns = bytes <= memory ? jacobian.columns() : new float[0][];
        parts = bytes < WORTH_THREADS ? 1 : workers.threads();
    }

    double[] times(double[] v) {
        double[] all = columns.length == 0 ? jacobian.times(v) : new double[readings];
        double[][] sums = new double[parts][];
        workers.forEach(parts, part -> sums[part] = partialProduct(part, v));
        Arrays.stream(sums).forEach(sum -> Vectors.add(all, 1, sum));
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> scales[i] * all[rows[i]])
                .toArray();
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

    double[] transposeTimes(double[] w) {
        double[] all = new double[readings];
        for (int i = 0; i < rows.length; i++) {
            all[rows[i]] = scales[i] * w[i];
        }
        if (columns.length == 0) {
            return jacobian.transposeTimes(all);
        }
        double[] products = new double[columns.length];
        workers.forEach(parts, part -> {
            for (int p = part * columns.length / parts; p < (part + 1) * columns.length / parts; p++) {
                products[p] = dot(columns[p], all);
            }
        });
        return products;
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
