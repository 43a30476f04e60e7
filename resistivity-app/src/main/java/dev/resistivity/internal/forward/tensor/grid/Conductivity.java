package dev.resistivity.internal.forward.tensor.grid;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.solver.Coefficient;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.internal.Workers;
import java.util.Arrays;

/**
 * S/m per cell of a grid, along the grid's axes.
 *
 * @param values one per cell, or six if {@code isTensor}; not copied
 */
public record Conductivity(double[] values, boolean isTensor) {
    /** Samples an earth that has the site's terrain. */
    public static Conductivity of(Earth earth, Site site, Grid grid, Averaging rule, int threads) {
        if (earth.isUniform() && !earth.isAnisotropic()) {
            double[] values = new double[grid.cellCount()];
            Arrays.fill(values, 1 / earth.background().resistivity().xx());
            return new Conductivity(values, false);
        }
        Tensor[] cells = new Tensor[grid.cellCount()];
        boolean[] anisotropic = new boolean[1];
        int parts = grid.cellCount() < 50_000 ? 1 : threads;
        try (Workers workers = new Workers(parts)) {
            workers.forEach(parts, part -> {
                CellAverage average = new CellAverage(earth, site, grid, rule);
                for (int j = part; j < grid.cells(1); j += parts) {
                    for (int i = 0; i < grid.cells(0); i++) {
                        if (average.fillColumn(i, j, cells)) {
                            anisotropic[0] = true;
                        }
                    }
                }
            });
        }
        if (anisotropic[0]) {
            return of(cells);
        }
        double[] values = new double[cells.length];
        Arrays.setAll(values, cell -> cells[cell].xx());
        return new Conductivity(values, false);
    }

    private static Conductivity of(Tensor[] cells) {
        double[] values = new double[Math.multiplyExact(6, cells.length)];
        int at = 0;
        for (Tensor t : cells) {
            values[at++] = t.xx();
            values[at++] = t.yy();
            values[at++] = t.zz();
            values[at++] = t.xy();
            values[at++] = t.xz();
            values[at++] = t.yz();
        }
        return new Conductivity(values, true);
    }

    /** The same conductivity everywhere. */
    public static Coefficient uniform(Tensor conductivity, Grid grid) {
        if (conductivity.isIsotropic()) {
            return new Coefficient.Scalar(new Field.Constant(conductivity.xx()));
        }
        Tensor[] cells = new Tensor[grid.cellCount()];
        Arrays.fill(cells, conductivity);
        return of(cells).coefficient();
    }

    /** With each cell multiplied by its owner's factor. */
    public Conductivity times(double[] factors, int[] owners) {
        int width = isTensor ? 6 : 1;
        double[] scaled = new double[values.length];
        for (int cell = 0; cell < owners.length; cell++) {
            for (int at = width * cell; at < width * (cell + 1); at++) {
                scaled[at] = values[at] * factors[owners[cell]];
            }
        }
        return new Conductivity(scaled, isTensor);
    }

    public Coefficient coefficient() {
        return isTensor ? new Coefficient.Tensor(values) : new Coefficient.Scalar(new Field.Cells(values));
    }

    public Tensor at(int cell) {
        int t = 6 * cell;
        return isTensor
                ? new Tensor(values[t], values[t + 1], values[t + 2], values[t + 3], values[t + 4], values[t + 5])
                : Tensor.isotropic(values[cell]);
    }
}
