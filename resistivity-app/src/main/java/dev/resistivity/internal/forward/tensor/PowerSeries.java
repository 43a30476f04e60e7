package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.FittedConstants;
import dev.resistivity.internal.forward.tensor.grid.Steps;
import java.util.Arrays;
import java.util.List;

/**
 * Extrapolation over small steps, by R(h) = R + a h² through the last two grids or R + a h² + b h³ through the last
 * three. The cubic term is that of graded edges, and of lines at which the cells' size changes abruptly. The gap between
 * the two fits is the estimate, unless the grids show a lower order than either has.
 *
 * @param count of the grids so far, three or more
 */
record PowerSeries(Steps steps, int count, Richardson.Kind kind) implements Extrapolation {
    /** The first grid is too coarse to take part in a reading, and without edges b is too small to be worth the noise. */
    private boolean isCubic() {
        return kind == Richardson.Kind.EDGES && count > 3;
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
        double w = 1 / (ratio(level) * ratio(level) - 1);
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
        double[] unfinished = new double[values.length];
        Arrays.setAll(unfinished, m -> unfinished(series, m, values[m]));
        double common = kind == Richardson.Kind.CORNERS
                ? FittedConstants.COMMON_OF_TWO * Richardson.rootMeanSquare(unfinished, outliers)
                : 0;
        double[] errors = new double[values.length];
        for (int m = 0; m < errors.length; m++) {
            double cubic = cubicFit(series, last, m);
            double quadratic = finest[m] + quadratic(last, 1) * (series.get(last - 1)[m] - finest[m]);
            double gap = Math.abs((cubic - quadratic) / values[m]);
            double drift = count == 3 ? 0 : Math.abs((cubic - cubicFit(series, last - 1, m)) / values[m]);
            // A first grid too coarse to mean anything would otherwise condemn those after it.
            double limit = outliers[m] ? Double.POSITIVE_INFINITY : bound;
            gap = count == 3 ? Math.min(gap, limit) : gap;
            drift = Math.min(FittedConstants.OF_DRIFT * drift, limit);
            double error = isCubic()
                    ? Math.hypot(
                            Math.hypot(FittedConstants.OF_CUBIC_TERM * gap, drift),
                            FittedConstants.OF_CUBIC_MOVE * moves[m])
                    : Math.max(gap, drift) + FittedConstants.OF_QUADRATIC_MOVE * moves[m];
            errors[m] = (Math.max(error, unfinished[m]) + common) * Math.abs(values[m]);
        }
        return errors;
    }

    /**
     * How far R + a hᵖ lies from a value, relative to it, if the grids show a low order p. Where none is expected it must
     * show twice, since a cubic term or jitter can feign it once.
     */
    private double unfinished(List<double[]> series, int m, double value) {
        int last = count - 1;
        boolean isExpected = kind == Richardson.Kind.CORNERS;
        double order = order(series, last, m);
        if (count == 3) {
            // The first grid is too coarse to show an order below the first.
            order = isExpected ? Math.max(order, 1) : 2;
        } else if (!isExpected) {
            order = Math.max(order, order(series, last - 1, m));
        }
        if (order >= (isExpected ? 2 : FittedConstants.LOW_ORDER)) {
            return 0;
        }
        double change = series.get(last)[m] - series.get(last - 1)[m];
        double limit = series.get(last)[m] + change / (Math.pow(ratio(last), order) - 1);
        return (isExpected ? FittedConstants.OF_LOW_ORDER : 1) * Math.abs(limit / value - 1);
    }

    /** The p of R + a hᵖ through a level and the two before it, but at most 2. */
    private double order(List<double[]> series, int level, int m) {
        double q = (series.get(level - 1)[m] - series.get(level - 2)[m])
                / (series.get(level)[m] - series.get(level - 1)[m]);
        double low = FittedConstants.LOWEST_ORDER;
        double high = 2;
        while (q > 0 && high - low > 0.01) {
            double p = (low + high) / 2;
            if ((Math.pow(ratio(level - 1), p) - 1) / (1 - Math.pow(ratio(level), -p)) < q) {
                low = p;
            } else {
                high = p;
            }
        }
        return high == 2 ? 2 : low;
    }

    /** Of the cells' size on the level before, over that on a level. */
    private double ratio(int level) {
        return (double) steps.parts(level) / steps.parts(level - 1);
    }
}
