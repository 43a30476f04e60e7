package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.forward.FittedConstants;
import java.util.List;

/**
 * Crowds an axis's cells towards the edges of bodies.
 *
 * <p>At a distance d from an edge the potential goes as d^λ, with λ between ½ and 1, and even cells leave an error of
 * h^(2λ). Nodes whose distances go as the squares of their numbers bring back h². Between an edge and d there are
 * w √(d / (d + L)) such cells, and their density joins the plain one as a root sum of squares. That map is smooth, so
 * even the first grid's error follows the series in h that extrapolation relies on.
 */
record EdgeGrading(List<Edge> edges) {

    /** Per interval. They crowd towards its ends. */
    private static final int SAMPLES = 48;

    /**
     * @param reach L, m
     * @param cells w
     */
    record Edge(double position, double reach, double cells) {
        /** The field is singular within about the distance to the electrodes, and counts for less the further that is. */
        static Edge seenFrom(double position, double distance, double spacing, int axis) {
            double cells = axis == 2 ? FittedConstants.EDGE_CELLS_IN_DEPTH : FittedConstants.EDGE_CELLS;
            return new Edge(position, Math.max(distance, spacing / 2), cells * spacing / Math.max(distance, spacing));
        }

        double cellsUpTo(double x) {
            double d = Math.abs(x - position);
            return Math.copySign(cells * Math.sqrt(d / (d + reach)), x - position);
        }
    }

    /** An interval's plain ruler, graded. */
    CellSizes.Ruler of(CellSizes.Ruler plain) {
        if (edges.isEmpty()) {
            return plain;
        }
        double[] positions = new double[SAMPLES + 1];
        double[] counts = new double[SAMPLES + 1];
        double[] before = new double[edges.size()];
        double done = 0;
        for (int i = 0; i <= SAMPLES; i++) {
            double t = (double) i / SAMPLES;
            double fraction = t * t * (3 - 2 * t);
            positions[i] = plain.position(fraction);
            double crowded = 0;
            for (int e = 0; e < before.length; e++) {
                double cells = edges.get(e).cellsUpTo(positions[i]);
                crowded = Math.max(crowded, cells - before[e]);
                before[e] = cells;
            }
            double even = (fraction - done) * plain.cells();
            counts[i] = i == 0 ? 0 : counts[i - 1] + Math.sqrt(even * even + crowded * crowded);
            done = fraction;
        }
        return new CellSizes.Ruler(positions, counts);
    }
}
