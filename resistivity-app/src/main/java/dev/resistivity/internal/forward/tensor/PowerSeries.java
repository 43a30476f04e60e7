package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.tensor.grid.Steps;
import java.util.Arrays;
import java.util.List;

/**
 * Extrapolation over small steps, by R(h) = R + a h² through the last two grids or R + a h² + b h³ through the last
 * three. The cubic term is that of graded edges, and of lines at which the cells' size changes abruptly. The gap between
 * the two fits is the estimate.
 *
 * @param count of the grids so far, three or more
 */
record PowerSeries(Steps steps, int count, boolean hasEdges) implements Extrapolation {
    /** The first grid is too coarse to take part in a reading, and without edges b is too small to be worth the noise. */
    private boolean isCubic() {
        return hasEdges && count > 3;
    }

    @Override
    public int grids() {
        return isCubic() ? 3 : 2;
    }

    @Override
    public double weight(int earlier, int m) {
        return isCubic() ? cubic(count - 1, earlier) : quadratic(count - 1, earlier);
    }

    /** The weight in the quadratic fit that ends on a level, of that level or the one before. */
    private double quadratic(int level, int earlier) {
        double ratio = (double) steps.parts(level) / steps.parts(level - 1);
        double w = 1 / (ratio * ratio - 1);
        return earlier == 0 ? 1 + w : -w;
    }

    /** The same in the cubic fit. With n = 1 / h, the weights that cancel h² and h³ go as nᵢ³ (nⱼ − nₖ). */
    private double cubic(int level, int earlier) {
        double a = steps.parts(level - earlier);
        double b = steps.parts(level - (earlier + 1) % 3);
        double c = steps.parts(level - (earlier + 2) % 3);
        return a * a * a / ((a - b) * (a - c) * (a + b + c));
    }

    private double cubicFit(List<double[]> series, int level, int m) {
        double sum = 0;
        for (int earlier = 0; earlier < 3; earlier++) {
            sum += cubic(level, earlier) * series.get(level - earlier)[m];
        }
        return sum;
    }

    @Override
    public double[] errors(List<double[]> series, boolean[] outliers) {
        int last = count - 1;
        double[] values = apply(series);
        double[] finest = series.get(last);
        double[] moves = new double[values.length];
        Arrays.setAll(moves, m -> Math.abs(1 - finest[m] / values[m]));
        double bound = Richardson.bound(moves, outliers);
        double[] gaps = new double[values.length];
        for (int m = 0; m < gaps.length; m++) {
            double cubic = cubicFit(series, last, m);
            double quadratic = finest[m] + quadratic(last, 1) * (series.get(last - 1)[m] - finest[m]);
            double gap = Math.abs((cubic - quadratic) / values[m]);
            // A first grid too coarse to mean anything would otherwise condemn those after it.
            double limit = outliers[m] ? Double.POSITIVE_INFINITY : bound;
            if (count == 3) {
                gaps[m] = Math.min(gap, limit);
            } else {
                double drift = Math.abs((cubic - cubicFit(series, last - 1, m)) / values[m]);
                gaps[m] = Math.max(
                        (isCubic() ? FittedConstants.OF_CUBIC_TERM : 1) * gap,
                        Math.min(FittedConstants.OF_DRIFT * drift, limit));
            }
        }
        double common = FittedConstants.COMMON_OF_FITS * Richardson.rootMeanSquare(gaps, outliers);
        double share = isCubic() ? FittedConstants.OF_CUBIC_MOVE : FittedConstants.OF_QUADRATIC_MOVE;
        double[] errors = new double[values.length];
        Arrays.setAll(errors, m -> (gaps[m] + common + share * moves[m]) * Math.abs(values[m]));
        return errors;
    }
}
