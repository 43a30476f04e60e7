package dev.resistivity.internal.inversion.fitting;

import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;

/**
 * A Jacobian held as the responses to Haar wavelets, without the small ones. Away from its electrodes a reading's
 * sensitivity is smooth, so only coarse wavelets remain there. Dropping small cells instead would lose their sum.
 */
public final class CompressedMatrix implements LinearMap {
    private static final int BYTES_PER_ENTRY = 8;

    /** The floats of the columns that are formed at a time. */
    private static final int BUFFER = 1 << 24;

    /** Products are summed in so many shares, whatever the number of threads. */
    private static final int SHARES = 16;

    private final HaarTree tree;
    private final Workers workers;
    private final int readings;

    /** Per coefficient, the rows that are kept and their entries. */
    private final int[][] rows;

    private final float[][] entries;
    private final long allowed;
    private final float[] least;

    /**
     * @param least per row, the size below which a response is dropped
     * @param bytes the most to hold; those sizes are doubled as often as that takes
     */
    public CompressedMatrix(int[] shape, HaarTree.Columns matrix, double[] least, long bytes, Workers workers) {
        this.workers = workers;
        tree = new HaarTree(shape);
        readings = least.length;
        allowed = Math.max(bytes / BYTES_PER_ENTRY, 2L * readings);
        float[] sizes = new float[readings];
        for (int row = 0; row < readings; row++) {
            sizes[row] = Math.max((float) least[row], Float.MIN_NORMAL);
        }
        this.least = sizes;
        rows = new int[tree.size()][0];
        entries = new float[tree.size()][0];
        float[][] buffer = new float[Math.min(Math.max(BUFFER / readings, 1), tree.size())][readings];
        tree.transform(
                (cells, columns) -> {
                    shrink();
                    matrix.fill(cells, columns);
                },
                buffer,
                workers,
                this::keep);
        shrink();
    }

    private void keep(int coefficient, float[] column) {

        int[] found = new int[64];
        int count = 0;
        for (int row = 0; row < readings; row++) {
            if (Math.abs(column[row]) > least[row] || coefficient == 0) {
                found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
                found[count++] = row;
            }
        }
        rows[coefficient] = Arrays.copyOf(found, count);
        entries[coefficient] = new float[count];
        for (int i = 0; i < count; i++) {
            entries[coefficient][i] = column[found[i]];
        }
    }

    private void shrink() {
        while (bytes() > allowed * BYTES_PER_ENTRY) {
            float[] column = new float[readings];
            for (int row = 0; row < readings; row++) {
                least[row] *= 2;
            }
            for (int c = 1; c < rows.length; c++) {
                if (rows[c].length > 0) {
                    Arrays.fill(column, 0);
                    for (int i = 0; i < rows[c].length; i++) {
                        column[rows[c][i]] = entries[c][i];
                    }
                    keep(c, column);
                }
            }
        }
    }

    /** What the entries take. */
    public long bytes() {
        return BYTES_PER_ENTRY
                * Arrays.stream(rows).mapToLong(some -> some.length).sum();
    }

    @Override
    public double[] times(double[] v) {
        double[] coefficients = tree.analyse(v);
        double[][] sums = new double[SHARES][readings];
        workers.forEach(SHARES, share -> {
            for (int c = start(share); c < start(share + 1); c++) {
                add(sums[share], coefficients[c], rows[c], entries[c]);
            }
        });
        for (int share = 1; share < SHARES; share++) {
            Vectors.add(sums[0], 1, sums[share]);
        }
        return sums[0];
    }

    private int start(int share) {
        return (int) ((long) share * rows.length / SHARES);
    }

    private static void add(double[] sum, double factor, int[] rows, float[] entries) {
        for (int i = 0; i < rows.length; i++) {
            sum[rows[i]] += factor * entries[i];
        }
    }

    @Override
    public double[] transposeTimes(double[] w) {
        double[] products = new double[rows.length];
        workers.forEach(SHARES, share -> {
            for (int c = start(share); c < start(share + 1); c++) {
                products[c] = dot(w, rows[c], entries[c]);
            }
        });
        return tree.analyseTransposed(products);
    }

    private static double dot(double[] w, int[] rows, float[] entries) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < rows.length; i += 2) {
            even += w[rows[i]] * entries[i];
            odd += w[rows[i + 1]] * entries[i + 1];
        }
        return even + odd + (i < rows.length ? w[rows[i]] * entries[i] : 0);
    }
}
