package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import java.util.Arrays;

/** A field at the same place within each cell of a row. Places are fractions of the cell's widths. For one thread. */
@FunctionalInterface
public interface CellSampler {
    /** Fills one value per cell of the row of cells (j, k). */
    void fill(int j, int k, double alongY, double alongZ, double[] values);

    static CellSampler of(Field field, Grid grid, double alongX) {
        int cells = grid.cells(0);
        if (field instanceof Field.Constant constant) {
            return (j, k, alongY, alongZ, values) -> Arrays.fill(values, constant.value());
        } else if (field instanceof Field.Cells given) {
            return (j, k, alongY, alongZ, values) ->
                    System.arraycopy(given.values(), grid.cell(0, j, k), values, 0, cells);
        }
        Field.Function function = (Field.Function) field;
        double[] x = Places.within(grid, 0, alongX);
        if (!grid.isShifted()) {
            Field.Row row = function.along(x);
            return (j, k, alongY, alongZ, values) ->
                    row.fill(Places.at(grid, 1, j + alongY), Places.at(grid, 2, k + alongZ), values);
        }
        return (j, k, alongY, alongZ, values) -> {
            for (int i = 0; i < cells; i++) {
                values[i] = Places.sample(function, grid, i + alongX, j + alongY, k + alongZ);
            }
        };
    }
}
