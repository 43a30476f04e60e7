package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.NodeValues;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.Solution;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one grid gave.
 *
 * @param fields the wanted loads' solutions in the grid's order
 * @param coarseFields the same on the grid before; none on the first
 */
record BatchSolution(
        Grid grid,
        @Override Outcome outcome,
        @Override double[] values,
        @Override double[] errors,
        Map<Integer, float[]> fields,
        Map<Integer, float[]> coarseFields,
        @Nullable Products retained)
        implements Solution {
    @Override
    public NodeValues field(int load) {
        float[] field = fields.get(load);
        return field == null ? Solution.super.field(load) : new FloatField(grid, field, null);
    }

    @Override
    public NodeValues extrapolated(int load) {
        float[] field = fields.get(load);
        return field == null ? Solution.super.extrapolated(load) : new FloatField(grid, field, coarseFields.get(load));
    }

    @Override
    public Products products() {
        return retained == null ? Solution.super.products() : retained;
    }

    /** U¹, plus a third of the trilinear interpolant of U¹ − U⁰ if the coarse solution is given. */
    private record FloatField(@Override Grid grid, float[] fine, float @Nullable [] coarse) implements NodeValues {
        @Override
        public void row(int j, int k, double[] values) {
            int nx = grid.nodes(0);
            for (int i = 0; i < nx; i++) {
                values[i] = fine[grid.node(i, j, k)];
            }
            for (int corner = 0; coarse != null && corner < 4; corner++) {
                int cj = (j + (corner & 1)) / 2;
                int ck = (k + (corner >> 1)) / 2;
                int fineAt = grid.node(0, 2 * cj, 2 * ck);
                int coarseAt = (nx / 2 + 1) * (cj + (grid.nodes(1) / 2 + 1) * ck);
                for (int i = 0; i < nx; i++) {
                    int west = i / 2;
                    int east = (i + 1) / 2;
                    values[i] += (((double) fine[fineAt + 2 * west] - coarse[coarseAt + west])
                                    + ((double) fine[fineAt + 2 * east] - coarse[coarseAt + east]))
                            / 24;
                }
            }
        }
    }
}
