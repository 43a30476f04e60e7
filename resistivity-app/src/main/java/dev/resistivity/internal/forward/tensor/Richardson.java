package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
import java.util.List;

/**
 * Richardson extrapolation takes each reading to zero cell size from its last two values, R = R₁ + w (R₁ − R₀), and judges the result by how the
 * readings have converged. If each refinement divides the error by q, then w = 1 / (q − 1); second order has q = 4.
 *
 *
 * @param weights w per reading
 * @param kind how regularly the mesh converges
 */
record Richardson(double[] weights, Kind kind) {

    /** What limits a mesh's convergence. */
    enum Kind {
        SMOOTH(4, FittedConstants.OWN_FITTED, FittedConstants.COMMON_FITTED),
        /** Edges of bodies add a slower term, which grading weakens. */
        EDGES(3, FittedConstants.OWN_FITTED, FittedConstants.COMMON_FITTED),
        /** Cells that an interface cuts add one of first order, which also jitters from grid to grid. */
        CUT_CELLS(2.5, FittedConstants.OF_CUT_CELLS, FittedConstants.OF_CUT_CELLS);

        /** The least q that is believed, and the shares of the own and the common change that may remain. */
        private final double slowest;

        private final double own;
        private final double common;

        Kind(double slowest, double own, double common) {
            this.slowest = slowest;
            this.own = own;
            this.common = common;
        }

        static Kind of(NestedGrids grids) {
            return !grids.fitsInterfaces() ? CUT_CELLS : grids.hasEdges() ? EDGES : SMOOTH;
        }
    }

    /** The series has each level's readings, coarsest first. */
    static Richardson fit(List<double[]> series, Kind kind) {
        double[] weights = new double[series.get(0).length];
        for (int m = 0; m < weights.length; m++) {
            double q = series.size() < 3 ? 4 : change(series, 1, m) / change(series, 0, m);
            weights[m] = 1 / ((q > 1 ? Math.max(kind.slowest, Math.min(q, 4)) : 4) - 1);
        }
        return new Richardson(weights, kind);
    }

    /** What the last refinement did to a reading, or an earlier one. */
    private static double change(List<double[]> series, int earlier, int m) {
        int level = series.size() - 1 - earlier;
        return level == 0 ? 0 : series.get(level)[m] - series.get(level - 1)[m];
    }

    double[] apply(List<double[]> series) {
        double[] values = series.get(series.size() - 1).clone();
        for (int m = 0; m < values.length; m++) {
            values[m] += weights[m] * change(series, 0, m);
        }
        return values;
    }

    /**
     * The error left in each extrapolated reading, in its unit.
     *
     * @param outliers readings whose changes say nothing about the others
     */
    double[] errors(List<double[]> series, boolean[] outliers) {
        double[] values = apply(series);
        double largest = 0;
        double squares = 0;
        int count = 0;
        for (int m = 0; m < values.length; m++) {
            double share = Math.abs(change(series, 0, m) / values[m]);
            if (!outliers[m] && Double.isFinite(share)) {
                largest = Math.max(largest, share);
                // A few wild readings must not spoil the estimates of all.
                squares += Math.min(share * share, 0.01);
                count++;
            }
        }
        double common = Math.sqrt(squares / Math.max(count, 1));
        double[] errors = new double[values.length];
        for (int m = 0; m < errors.length; m++) {
            double size = Math.abs(values[m]);
            if (series.size() < 3) {
                double caution = kind == Kind.SMOOTH ? 1 : 2;
                errors[m] = caution
                        * (FittedConstants.OWN_OF_TWO * Math.abs(change(series, 0, m))
                                + FittedConstants.COMMON_OF_TWO * common * size);
            } else {
                double bound = count >= FittedConstants.BOUNDING_READINGS && !outliers[m]
                        ? 2 * largest * size
                        : Double.POSITIVE_INFINITY;
                errors[m] = ofThree(series, m, bound) + kind.common * common * size;
            }
        }
        return errors;
    }

    private double ofThree(List<double[]> series, int m, double bound) {
        double last = change(series, 0, m);
        double before = change(series, 1, m);
        // A first grid too coarse to mean anything would otherwise condemn the two after it.
        double mismatch = Math.min(Math.abs(4 * last - before) / 3, bound);
        double q = before / last;
        double unfinished = q > 0 && q < kind.slowest ? Math.abs(last) * (1 / (Math.max(q, 1.4) - 1) - weights[m]) : 0;
        double error = kind.own * Math.abs(last)
                + Math.max(FittedConstants.OF_MISMATCH * mismatch, FittedConstants.OF_UNFINISHED * unfinished);
        // Jitter can hide a first-order term for a grid or two, but not from all the grids before.
        for (int earlier = 1; kind == Kind.CUT_CELLS && earlier < series.size() - 1; earlier++) {
            error = Math.max(
                    error,
                    FittedConstants.OF_EARLIER
                            * Math.min(Math.abs(change(series, earlier, m)) / (1 << earlier), bound));
        }
        return error;
    }
}
