package dev.resistivity.fitted.internal.field;

/** Lays numbers that are given by wavenumber out as the kernels' entries. */
final class Lanes {
    private Lanes() {}

    /** One entry per column of a batch's rows. Lanes beyond the last row are zero. */
    static double[] interleave(double[][] rows, int batch, int lanes) {
        double[] entries = new double[lanes * rows[0].length];
        for (int lane = 0; lane < Math.min(lanes, rows.length - batch * lanes); lane++) {
            double[] row = rows[batch * lanes + lane];
            for (int i = 0; i < row.length; i++) {
                entries[lanes * i + lane] = row[i];
            }
        }
        return entries;
    }
}
