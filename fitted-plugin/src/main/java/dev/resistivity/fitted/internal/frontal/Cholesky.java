package dev.resistivity.fitted.internal.frontal;

import dev.resistivity.fitted.internal.kernel.Kernels;

/** The partial Cholesky factorisation of one dense front. */
public final class Cholesky {
    /** Columns that are brought up to date together. */
    private static final int PANEL = 6;

    /** An update of so many multiplications is shared among threads, in strips of rows. */
    private static final long SHARED_WORK = 2_000_000;

    private static final int STRIP = 24;

    private Cholesky() {}

    /**
     * Turns the first columns into those of L, and leaves the Schur complement in the others.
     *
     * <p>The rows from {@code vertexFrom} to before {@code vertexTo} are those of the vertices and the ground, over
     * which each column sums to zero. A vertex's pivot is taken from that sum. The diagonal itself would lose as many
     * digits as a conductor is better than what surrounds it.
     */
    public static void eliminate(
            Machine machine, double[] f, int at, int rows, int columns, int pivots, int vertexFrom, int vertexTo) {
        Kernels kernels = machine.kernels();
        int stride = columns * kernels.lanes();
        for (int first = 0; first < pivots; first += PANEL) {
            int end = Math.min(first + PANEL, pivots);
            update(machine, f, at, stride, first, rows, end);
            for (int j = first; j < end; j++) {
                kernels.column(f, at, stride, rows, first, j, j < vertexFrom ? 0 : vertexTo);
            }
        }
        update(machine, f, at, stride, pivots, rows, columns);
    }

    private static void update(Machine machine, double[] f, int at, int stride, int depth, int rows, int columnTo) {
        if ((long) depth * (rows - depth) * (columnTo - depth) >= SHARED_WORK) {
            share(machine, f, at, stride, depth, rows, columnTo);
        } else if (depth > 0) {
            machine.kernels().update(f, at, stride, depth, depth, rows, columnTo);
        }
    }

    private static void share(Machine machine, double[] f, int at, int stride, int depth, int rows, int columnTo) {
        int strips = (rows - depth + STRIP - 1) / STRIP;
        machine.workers().forEach(strips, longestFirst -> {
            machine.checkCancelled();
            int from = depth + (strips - 1 - longestFirst) * STRIP;
            machine.kernels().update(f, at, stride, depth, from, Math.min(from + STRIP, rows), columnTo);
        });
    }
}
