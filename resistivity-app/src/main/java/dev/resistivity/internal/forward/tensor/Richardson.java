package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.tensor.grid.NestedGrids;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Richardson extrapolation takes each reading to zero cell size from its last two values, R = R₁ + w (R₁ − R₀), and
 * judges the result by how the readings have converged. If each refinement divides the error by q, then
 * w = 1 / (q − 1); second order has q = 4.
 *
 * @param weights w per reading
 * @param kind how regularly the mesh converges
 */
record Richardson(double[] weights, Kind kind) implements Extrapolation {

    /** What limits a mesh's convergence. */
    enum Kind {
        SMOOTH(4, FittedConstants.OWN_FITTED, FittedConstants.COMMON_FITTED),
        /** Edges of bodies add a slower term, which grading weakens. */
        EDGES(FittedConstants.SLOWEST_AT_EDGES, FittedConstants.OWN_FITTED, FittedConstants.COMMON_FITTED),
        /** Parameter cells that differ, and bodies that only touch, meet in corners whose term may be of any order. */
        CORNERS(FittedConstants.SLOWEST_AT_EDGES, FittedConstants.OWN_FITTED, FittedConstants.COMMON_FITTED),
        /** Cells that an interface cuts add one of first order, which also jitters from grid to grid. */
        CUT_CELLS(FittedConstants.SLOWEST_WITH_CUT_CELLS, FittedConstants.OF_CUT_CELLS, FittedConstants.OF_CUT_CELLS);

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

    @Override
    public int grids() {
        return 2;
    }

    @Override
    public double weight(int earlier, int m) {
        return earlier == 0 ? 1 + weights[m] : -weights[m];
    }

    @Override
    public double[] errors(List<double[]> series, boolean[] outliers) {
        double[] values = apply(series);
        double[] changes = new double[values.length];
        Arrays.setAll(changes, m -> Math.abs(change(series, 0, m) / values[m]));
        double most = 2 * bound(changes, outliers);
        double common = rootMeanSquare(changes, outliers);
        double[] errors = new double[values.length];
        for (int m = 0; m < errors.length; m++) {
            double size = Math.abs(values[m]);
            if (series.size() < 3) {
                double caution = kind == Kind.SMOOTH ? 1 : 2;
                errors[m] = caution
                        * (FittedConstants.OWN_OF_TWO * Math.abs(change(series, 0, m))
                                + FittedConstants.COMMON_OF_TWO * common * size);
            } else {
                double bound = outliers[m] ? Double.POSITIVE_INFINITY : most * size;
                errors[m] = ofThree(series, m, bound) + kind.common * common * size;
            }
        }
        return errors;
    }

    /** The largest relative change in a survey, or no bound if its readings are too few to tell. */
    static double bound(double[] changes, boolean[] outliers) {
        DoubleSummaryStatistics survey = typical(changes, outliers).summaryStatistics();
        return survey.getCount() >= FittedConstants.BOUNDING_READINGS ? survey.getMax() : Double.POSITIVE_INFINITY;
    }

    /** Of relative errors or changes, over a survey. */
    static double rootMeanSquare(double[] relative, boolean[] outliers) {
        return Math.sqrt(typical(relative, outliers)
                .map(value -> Math.min(value, FittedConstants.WILD))
                .map(value -> value * value)
                .average()
                .orElse(0));
    }

    private static DoubleStream typical(double[] values, boolean[] outliers) {
        return IntStream.range(0, values.length)
                .filter(m -> !outliers[m] && Double.isFinite(values[m]))
                .mapToDouble(m -> values[m]);
    }

    private double ofThree(List<double[]> series, int m, double bound) {
        double last = change(series, 0, m);
        double before = change(series, 1, m);
        // A first grid too coarse to mean anything would otherwise condemn the two after it.
        double mismatch = Math.min(Math.abs(4 * last - before) / 3, bound);
        double q = before / last;
        double unfinished = q > 0 && q < kind.slowest
                ? Math.abs(last) * (1 / (Math.max(q, FittedConstants.SLOWEST_OF_ALL) - 1) - weights[m])
                : 0;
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
