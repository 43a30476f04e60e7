package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.Geology;
import dev.resistivity.internal.domain.geometry.Tensor;

/**
 * A gridded model's conductivity over one cell of ours. Along each axis it is the geometric mean of two bounds: series
 * chains side by side, and parallel slices in a row. They agree, and are exact, where the model is layered.
 */
final class GriddedAverage {
    private static final int PARTS = 6;

    private GriddedAverage() {}

    /** {@code beneath} is what shows where the model has no value. */
    static Tensor of(Geology geology, CellRegion cell, Tensor beneath) {
        double edge = 0.5 - 1e-5;
        cell.move(0, 0, 0);
        int middle = geology.griddedCell(cell.x, cell.y, cell.z, cell.depth);
        double resistivity = geology.gridded(cell.x, cell.y, cell.z, cell.depth);
        boolean whole = true;
        for (int corner = 0; corner < 8 && whole; corner++) {
            cell.move((corner & 1) == 0 ? -edge : edge, (corner & 2) == 0 ? -edge : edge, corner < 4 ? -edge : edge);
            whole = geology.griddedCell(cell.x, cell.y, cell.z, cell.depth) == middle;
        }
        double[] samples = new double[whole ? 0 : PARTS * PARTS * PARTS];
        boolean even = true;
        for (int s = 0; s < samples.length; s++) {
            cell.moveTo(s, PARTS);
            double sample = geology.gridded(cell.x, cell.y, cell.z, cell.depth);
            even &= Double.compare(sample, resistivity) == 0;
            samples[s] = Double.isNaN(sample) ? beneath.mean() : 1 / sample;
        }
        if (even) {
            return Double.isNaN(resistivity) ? beneath : Tensor.isotropic(1 / resistivity);
        }
        return new Tensor(along(samples, 1), along(samples, PARTS), along(samples, PARTS * PARTS), 0, 0, 0);
    }

    private static double along(double[] samples, int stride) {
        double[] slices = new double[PARTS];
        double[] chains = new double[PARTS * PARTS];
        for (int s = 0; s < samples.length; s++) {
            slices[s / stride % PARTS] += samples[s];
            chains[s % stride + s / (stride * PARTS) * stride] += 1 / samples[s];
        }
        double lower = 0;
        for (double chain : chains) {
            lower += 1 / (PARTS * chain);
        }
        double resistance = 0;
        for (double slice : slices) {
            resistance += PARTS / slice;
        }
        return Math.sqrt(lower / resistance);
    }
}
