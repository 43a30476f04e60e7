package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.GriddedModel;

/** Finds the cell edges of a gridded model at which the resistivity changes. */
final class GriddedJumps {
    private GriddedJumps() {}

    /** Per edge along an axis, the largest |ln ratio| across it. The model's ends and holes count as 1. */
    static double[] along(GriddedModel model, int axis) {
        int[] cells = {model.x().length - 1, model.y().length - 1, model.z().length - 1};
        int stride = axis == 0 ? 1 : axis == 1 ? cells[0] : cells[0] * cells[1];
        double[] resistivity = model.resistivity();
        double[] ratios = new double[cells[axis] + 1];
        for (int cell = 0; cell < resistivity.length; cell++) {
            int edge = cell / stride % cells[axis];
            double here = resistivity[cell];
            double before = edge == 0 ? here : resistivity[cell - stride];
            if (Double.compare(here, before) != 0) {
                double ratio = Math.max(here / before, before / here);
                ratios[edge] = Math.max(ratios[edge], Double.isNaN(ratio) ? Math.E : ratio);
            }
        }
        ratios[0] = Math.E;
        ratios[cells[axis]] = Math.E;
        for (int edge = 0; edge < ratios.length; edge++) {
            ratios[edge] = Math.log(Math.max(ratios[edge], 1));
        }
        return ratios;
    }
}
