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
            sweeps.slabs(layout, (from, to) -> new Slab(f, vector, from, to).integrate());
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

    /** Integrates along x, then y, then z, for the nodes of some planes. */
    private final class Slab {
        private final int width = layout.width();
        private final double[] fractions = {0.5 - spread, 0.5 + spread};
        private final double[] samples = new double[grid.cells(0)];
        private final double[] margined = layout.row();
        private final double[] zero = layout.row();

        /** By the point along x: the weights of the cell west of a node, and of the cell east of it. */
        private final double[][] west = {layout.row(), layout.row()};

        private final double[][] east = {layout.row(), layout.row()};

        /** By the point along y: integrals along x. */
        private final double[][] lines = {layout.row(), layout.row()};

        /** By the point along z: integrals along x and y for a row of nodes, and the part known of the next row. */
        private final double[][] finished = {layout.row(), layout.row()};

        private final double[][] carried = {layout.row(), layout.row()};

        private final CellSampler[] samplers;
        private final double[] vector;
        private final int from;
        private final int to;

        Slab(Field f, double[] vector, int from, int to) {
            this.samplers =
                    new CellSampler[] {CellSampler.of(f, grid, fractions[0]), CellSampler.of(f, grid, fractions[1])};
            this.vector = vector;
            this.from = from;
            this.to = to;
            for (int point = 0; point < 2; point++) {
                for (int i = 0; i < samples.length; i++) {
                    west[point][i + 1] = grid.width(0, i) / 2 * fractions[point];
                    east[point][i] = grid.width(0, i) / 2 * fractions[1 - point];
                }
            }
        }

        void integrate() {
            for (int k = Math.max(from - 1, 0); k < Math.min(to, grid.cells(2)); k++) {
                Arrays.fill(carried[0], 0);
                Arrays.fill(carried[1], 0);
                for (int j = 0; j < grid.cells(1); j++) {
                    alongY(j, k, 0);
                    alongY(j, k, 1);
                    alongZ(j, k, finished);
                }
                alongZ(grid.cells(1), k, carried);
            }
        }

        private void alongX(int j, int k, int pointY, int pointZ) {
            Arrays.fill(lines[pointY], 0);
            for (int point = 0; point < 2; point++) {
                samplers[point].fill(j, k, fractions[pointY], fractions[pointZ], samples);
                System.arraycopy(samples, 0, margined, BLOCK, samples.length);
                KERNELS.tridiagonal(width, lines[pointY], 0, west[point], 0, east[point], 0, zero, 0, margined, BLOCK);
            }
        }

        private void alongY(int j, int k, int pointZ) {
            alongX(j, k, 0, pointZ);
            alongX(j, k, 1, pointZ);
            double near = grid.width(1, j) / 2 * fractions[1];
            double far = grid.width(1, j) / 2 * fractions[0];
            KERNELS.combine(width, finished[pointZ], 0, 1, carried[pointZ], 0, near, lines[0], 0, far, lines[1], 0);
            KERNELS.combine(width, carried[pointZ], 0, far, lines[0], 0, near, lines[1], 0);
        }

        private void alongZ(int j, int k, double[][] rows) {
            double half = grid.width(2, k) / 2;
            for (int plane = Math.max(k, from); plane < Math.min(k + 2, to); plane++) {
                int at = layout.at(j, plane);
                KERNELS.combine(
                        width,
                        vector,
                        at,
                        1,
                        vector,
                        at,
                        half * fractions[k + 1 - plane],
                        rows[0],
                        0,
                        half * fractions[plane - k],
                        rows[1],
                        0);
            }
        }
    }
}
