package dev.resistivity.ecmg.internal.single.load;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;
import static dev.resistivity.ecmg.internal.single.kernel.RowKernels.BLOCK;

import dev.resistivity.ecmg.internal.common.CellSampler;
import dev.resistivity.ecmg.internal.common.Places;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Field;
import dev.resistivity.solver.Grid;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** ∫ f φ for each node's shape function φ, with two points per cell and axis, at the fractions ½ ± spread. */
public record Quadrature(RowLayout layout, Grid grid, double spread) {
    /** The spread of the Gauss points. */
    static final double GAUSS = 0.5 / Math.sqrt(3);

    Quadrature(RowLayout layout, double spread) {
        this(layout.whole(), layout.grid(), spread);
    }

    /** The volume that each node stands for. */
    public static Rows volumes(RowLayout layout) {
        return new Quadrature(layout, 0).ofProducts(Field.Separable.of(x -> 1, y -> 1, z -> 1));
    }

    /** Whether the integrals of a field take up a vector. */
    static boolean isStored(Field f, Grid grid) {
        return !(f instanceof Field.Constant || (f instanceof Field.Separable && !grid.isShifted()));
    }

    Rows of(Field f, Sweeps sweeps) {
        if (isStored(f, grid)) {
            double[] vector = layout.vector();
            sweeps.slabs(layout, (from, to) -> addPlanes(f, vector, from, to));
            return layout.rows(vector);
        }
        return ofProducts(
                f instanceof Field.Constant constant
                        ? Field.Separable.of(x -> constant.value(), y -> 1, z -> 1)
                        : (Field.Separable) f);
    }

    private Rows ofProducts(Field.Separable f) {
        double[][][] terms = new double[f.terms().size()][][];
        for (int t = 0; t < terms.length; t++) {
            Field.Separable.Term term = f.terms().get(t);
            terms[t] = new double[][] {line(0, term.x()), line(1, term.y()), line(2, term.z())};
        }
        int width = layout.width();
        double[] zero = layout.row();
        return () -> (j, k, out, at) -> {
            if (terms.length == 0) {
                Arrays.fill(out, at, at + width, 0);
            }
            for (int t = 0; t < terms.length; t += 2) {
                double[][] one = terms[t];
                double[][] next = terms[Math.min(t + 1, terms.length - 1)];
                double weight = t + 1 < terms.length ? next[1][j] * next[2][k] : 0;
                double own = one[1][j] * one[2][k];
                KERNELS.combine(
                        width, out, at, 1, t == 0 ? zero : out, t == 0 ? 0 : at, own, one[0], 0, weight, next[0], 0);
            }
        };
    }

    private double[] line(int axis, DoubleUnaryOperator factor) {
        double[] before = Places.within(grid, axis, 0.5 - spread);
        double[] after = Places.within(grid, axis, 0.5 + spread);
        for (int i = 0; i < before.length; i++) {
            before[i] = factor.applyAsDouble(before[i]);
            after[i] = factor.applyAsDouble(after[i]);
        }
        double[] line = new double[RowLayout.padded(grid.nodes(axis))];
        integrate(grid, axis, spread, before, after, 0, line);
        return line;
    }

    /** The integrals along one axis, from the values at each cell's two points, which start at {@code at}. */
    static void integrate(Grid grid, int axis, double spread, double[] before, double[] after, int at, double[] line) {
        double carried = 0;
        for (int i = 0; i < grid.cells(axis); i++) {
            double half = grid.width(axis, i) / 2;
            double mean = half * (before[at + i] + after[at + i]) / 2;
            double tilt = half * spread * (after[at + i] - before[at + i]);
            line[i] = carried + (mean - tilt);
            carried = mean + tilt;
        }
        line[grid.cells(axis)] = carried;
    }

    /** For the nodes of some planes: integrates each row of cells along x, and shares it out among four rows. */
    private void addPlanes(Field f, double[] vector, int from, int to) {
        int width = layout.width();
        double[] t = {0.5 - spread, 0.5 + spread};
        CellSampler[] samplers = {CellSampler.of(f, grid, t[0]), CellSampler.of(f, grid, t[1])};
        double[] samples = new double[grid.cells(0)];
        double[] margined = layout.row();
        double[] zero = layout.row();
        // By the point along x: the weights of the cell west of a node, and of the cell east of it.
        double[][] west = {layout.row(), layout.row()};
        double[][] east = {layout.row(), layout.row()};
        for (int n = 0; n < 2 * samples.length; n++) {
            west[n % 2][n / 2 + 1] = grid.width(0, n / 2) / 2 * t[n % 2];
            east[n % 2][n / 2] = grid.width(0, n / 2) / 2 * t[1 - n % 2];
        }
        double[][] lines = {layout.row(), layout.row()};
        for (int k = Math.max(from - 1, 0); k < Math.min(to, grid.cells(2)); k++) {
            for (int n = 0; n < 2 * grid.cells(1); n++) {
                int j = n / 2;
                double z = t[n % 2];
                for (int y = 0; y < 2; y++) {
                    Arrays.fill(lines[y], 0);
                    for (int x = 0; x < 2; x++) {
                        samplers[x].fill(j, k, t[y], z, samples);
                        System.arraycopy(samples, 0, margined, BLOCK, samples.length);
                        KERNELS.tridiagonal(width, lines[y], 0, west[x], 0, east[x], 0, zero, 0, margined, BLOCK);
                    }
                }
                for (int plane = Math.max(k, from); plane < Math.min(k + 2, to); plane++) {
                    double w = grid.width(1, j) * grid.width(2, k) / 4 * (plane == k ? 1 - z : z);
                    for (int side = 0; side < 2; side++) {
                        int at = layout.at(j + side, plane);
                        KERNELS.combine(
                                width,
                                vector,
                                at,
                                1,
                                vector,
                                at,
                                w * t[1 - side],
                                lines[0],
                                0,
                                w * t[side],
                                lines[1],
                                0);
                    }
                }
            }
        }
    }
}
