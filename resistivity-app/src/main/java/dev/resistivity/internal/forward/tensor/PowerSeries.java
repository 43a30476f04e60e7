package dev.resistivity.internal.forward.tensor;

import dev.resistivity.internal.forward.tensor.grid.Steps;
import java.util.Arrays;
import java.util.List;

/**
 * Fits R(h) = R + a h² + b h³ to the last three grids. The cubic term is that of graded edges, and of lines at which the
 * cells' size changes abruptly.
 *
 * @param weights of the last grid and the two before
 * @param quadratic the same if b is left out, with the earliest grid
 */
record PowerSeries(double[] weights, double[] quadratic, Richardson.Kind kind) implements Extrapolation {
    static PowerSeries of(Steps steps, int grids, Richardson.Kind kind) {
        double[] h = new double[3];
        Arrays.setAll(h, earlier -> 1.0 / steps.parts(grids - 1 - earlier));
        double[] weights = new double[3];
        Arrays.setAll(weights, i -> (h[(i + 1) % 3] - h[(i + 2) % 3]) / (h[i] * h[i]));
        double sum = weights[0] + weights[1] + weights[2];
        Arrays.setAll(weights, i -> weights[i] / sum);
        double w = h[0] * h[0] / (h[1] * h[1] - h[0] * h[0]);
        return new PowerSeries(weights, new double[] {1 + w, -w, 0}, kind);
    }

    @Override
    public int grids() {
        return 3;
    }

    @Override
    public double weight(int earlier, int m) {
        return weights[earlier];
    }

    @Override
    public double[] errors(List<double[]> series, boolean[] outliers) {
        double[] values = apply(series);
        double[] plain = new PowerSeries(quadratic, quadratic, kind).apply(series);
        double[] last = series.get(series.size() - 1);
        double[] errors = new double[values.length];
        Arrays.setAll(errors, m -> Math.abs(values[m] - plain[m]) + 0.05 * Math.abs(values[m] - last[m]));
        return errors;
    }
}
