package dev.resistivity.ecmg.internal.common;

import java.util.Arrays;

/** An interpolation along x, laid out to be applied to row after row, three terms at a time. */
public record LineMap(int[][] first, double[][] weights) {
    /** It may read up to three columns past the last, with weight zero. */
    public static LineMap of(Interpolation map) {
        int longest = 1;
        for (int row = 0; row < map.rows(); row++) {
            longest = Math.max(longest, map.end(row) - map.first(row));
        }
        int[][] first = new int[(longest + 2) / 3][map.rows()];
        double[][] weights = new double[first.length][3 * map.rows()];
        for (int round = 0; round < first.length; round++) {
            for (int row = 0; row < map.rows(); row++) {
                int column = Math.min(map.first(row) + 3 * round, map.end(row));
                first[round][row] = column;
                for (int term = 0; term < 3; term++) {
                    weights[round][3 * row + term] = map.weight(row, column + term);
                }
            }
        }
        return new LineMap(first, weights);
    }

    public void apply(double[] in, double[] out) {
        Arrays.fill(out, 0);
        for (int round = 0; round < first.length; round++) {
            add(first[round], weights[round], in, out);
        }
    }

    private static void add(int[] first, double[] w, double[] in, double[] out) {
        for (int i = 0; i < first.length; i++) {
            int at = first[i];
            out[i] += w[3 * i] * in[at] + w[3 * i + 1] * in[at + 1] + w[3 * i + 2] * in[at + 2];
        }
    }
}
