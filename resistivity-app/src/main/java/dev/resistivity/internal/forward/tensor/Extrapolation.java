package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.tensor.grid.Steps;
import java.util.List;

/** Takes each reading to zero cell size, as a weighted sum of its values on the last few grids, and judges the result. */
interface Extrapolation {
    /** The series has each level's readings, coarsest first. */
    static Extrapolation fit(List<double[]> series, Steps steps, Richardson.Kind kind) {
        return steps == Steps.HALVINGS || series.size() < 3
                ? Richardson.fit(series, kind)
                : new PowerSeries(steps, series.size(), kind);
    }

    /** How many grids count. */
    int grids();

    /** Of a reading's value on the last grid, or on an earlier one. */
    double weight(int earlier, int m);

    /**
     * The error left in each extrapolated reading, in its unit.
     *
     * @param outliers readings whose changes say nothing about the others
     */
    double[] errors(List<double[]> series, boolean[] outliers);

    default double[] apply(List<double[]> series) {
        double[] last = series.get(series.size() - 1);
        double[] values = last.clone();
        for (int earlier = 1; earlier < Math.min(grids(), series.size()); earlier++) {
            double[] before = series.get(series.size() - 1 - earlier);
            for (int m = 0; m < values.length; m++) {
                values[m] += weight(earlier, m) * (before[m] - last[m]);
            }
        }
        return values;
    }
}
