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
 * @param coarseFields the same on the last grid whose nodes this one has too; none on the first
 */
record BatchSolution(
        Grid grid,
        @Override Outcome outcome,
        @Override double[] values,
        @Override double[] errors,
        Map<Integer, float[]> fields,
        Grid coarseGrid,
        Map<Integer, float[]> coarseFields,
        @Nullable Products retained)
        implements Solution {
    @Override
    public NodeValues field(int load) {
        float[] field = fields.get(load);
        return field == null ? Solution.super.field(load) : new FloatField(grid, field, grid, null);
    }

    @Override
    public NodeValues extrapolated(int load) {
        float[] field = fields.get(load);
        return field == null
                ? Solution.super.extrapolated(load)
                : new FloatField(grid, field, coarseGrid, coarseFields.get(load));
    }

    @Override
    public Products products() {
        return retained == null ? Solution.super.products() : retained;
    }

    /** U¹, plus the trilinear interpolant of (U¹ − U⁰) / (r² − 1) if the solution on r times the spacing is given. */
    private record FloatField(@Override Grid grid, float[] fine, Grid coarseGrid, float @Nullable [] coarse)
            implements NodeValues {
        @Override
        public void row(int j, int k, double[] values) {
            int nx = grid.nodes(0);
            int start = grid.node(0, j, k);
            for (int i = 0; i < nx; i++) {
                values[i] = fine[start + i];
            }
            int r = grid.cells(0) / coarseGrid.cells(0);
            for (int corner = 0; coarse != null && corner < 4; corner++) {
                int cj = j / r + (corner & 1);
                int ck = k / r + (corner >> 1);
                double weight = (r - Math.abs(j - r * cj)) * (r - Math.abs(k - r * ck)) / (r * r * r * (r * r - 1.0));
                if (weight > 0) {
                    addDifference(weight, r, grid.node(0, r * cj, r * ck), coarse, coarseGrid.node(0, cj, ck), values);
                }
            }
        }

        private void addDifference(double weight, int r, int fineAt, float[] u0, int at, double[] values) {
            int nx = grid.nodes(0);
            for (int c = 0; r * c < nx; c++) {
                double difference = weight * ((double) fine[fineAt + r * c] - u0[at + c]);
                for (int i = Math.max(r * c - r + 1, 0); i < Math.min(r * c + r, nx); i++) {
                    values[i] += (r - Math.abs(i - r * c)) * difference;
                }
            }
        }
    }
}
