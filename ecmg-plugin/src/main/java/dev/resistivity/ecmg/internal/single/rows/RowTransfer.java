package dev.resistivity.ecmg.internal.single.rows;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.ecmg.internal.common.LineMap;
import dev.resistivity.solver.Grid;
import java.util.Arrays;

/** An interpolation P from a coarse grid to a fine one, the product of one along each axis, and its transpose. */
public final class RowTransfer {
    private final RowLayout coarse;
    private final RowLayout fine;
    private final Interpolation[] axes;
    private final Interpolation gatherZ;
    private final LineMap spreadX;
    private final LineMap gatherX;

    private RowTransfer(RowLayout coarse, RowLayout fine, int degree) {
        this.coarse = coarse;
        this.fine = fine;
        this.axes = Interpolation.between(coarse.grid(), fine.grid(), degree);
        this.gatherZ = axes[2].transposed();
        this.spreadX = LineMap.of(axes[0]);
        this.gatherX = LineMap.of(axes[0].transposed());
    }

    /** Trilinear, from a grid that has some of the fine one's nodes. */
    public static RowTransfer linear(RowLayout coarse, RowLayout fine) {
        return new RowTransfer(coarse, fine, 1);
    }

    /** Trilinear, from the grid that the fine one refines. */
    public static RowTransfer linearTo(RowLayout fine) {
        return linear(fine.on(everyOtherNode(fine.grid())), fine);
    }

    /** Triquadratic, from the grid that the fine one refines, which must itself refine another. */
    public static RowTransfer quadraticTo(RowLayout fine) {
        return new RowTransfer(fine.on(everyOtherNode(fine.grid())), fine, 2);
    }

    /** The unshifted grid that this one refines. */
    public static Grid everyOtherNode(Grid grid) {
        double[][] kept = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            kept[axis] = new double[grid.cells(axis) / 2 + 1];
            for (int i = 0; i < kept[axis].length; i++) {
                kept[axis][i] = grid.coordinate(axis, 2 * i);
            }
        }
        return Grid.of(kept[0], kept[1], kept[2]);
    }

    public RowLayout coarse() {
        return coarse;
    }

    public Interpolation along(int axis) {
        return axes[axis];
    }

    /** P v. */
    public Rows prolonged(double[] v) {
        return () -> new Prolonged(v);
    }

    /** base + factor P v, with base on the fine grid. */
    public Rows added(double[] base, double factor, double[] v) {
        return () -> {
            Rows.Writer correction = new Prolonged(v);
            double[] row = fine.row();
            return (j, k, out, at) -> {
                correction.write(j, k, row, 0);
                KERNELS.combine(fine.width(), out, at, 1, base, fine.at(j, k), factor, row, 0);
            };
        };
    }

    /** Sets the unknowns of a coarse vector to Pᵀ r, for a linear P. The fine rows are never stored. */
    public void restrict(Sweeps sweeps, Rows r, double[] result) {
        sweeps.slabs(coarse, fine.grid().nodeCount(), (from, to) -> {
            Arrays.fill(result, coarse.at(0, from), coarse.at(0, to), 0);
            Restriction restriction = new Restriction(r.open(), result, from, to);
            int end = Math.min(gatherZ.end(to - 1), fine.end(2));
            for (int k = Math.max(gatherZ.first(from), fine.first(2)); k < end; k++) {
                restriction.addPlane(k);
            }
        });
    }

    /** Interpolates along z and x first, and keeps those rows while the next along y need them. */
    private final class Prolonged implements Rows.Writer {
        private final double[] v;
        private final double[] blend = coarse.row();
        private final double[][] kept = {fine.row(), fine.row(), fine.row()};
        private final int[] keys = {-1, -1, -1};

        Prolonged(double[] v) {
            this.v = v;
        }

        @Override
        public void write(int j, int k, double[] out, int at) {
            Interpolation y = axes[1];
            int first = y.first(j);
            int last = y.end(j) - 1;
            double[] a = spread(first, k);
            double[] b = spread(Math.min(first + 1, last), k);
            double[] c = spread(last, k);
            KERNELS.combine(fine.width(), out, at, y.term(j, 0), a, 0, y.term(j, 1), b, 0, y.term(j, 2), c, 0);
        }

        private double[] spread(int coarseJ, int k) {
            int slot = coarseJ % 3;
            if (keys[slot] != fine.at(coarseJ, k)) {
                keys[slot] = fine.at(coarseJ, k);
                Interpolation z = axes[2];
                int a = coarse.at(coarseJ, z.first(k));
                int c = coarse.at(coarseJ, z.end(k) - 1);
                int b = Math.min(a + coarse.planeStride(), c);
                KERNELS.combine(coarse.width(), blend, 0, z.term(k, 0), v, a, z.term(k, 1), v, b, z.term(k, 2), v, c);
                spreadX.apply(blend, kept[slot]);
            }
            return kept[slot];
        }
    }

    /** Adds fine planes to the coarse planes of one slab. */
    private final class Restriction {
        private final double[] row = fine.row();
        private final double[] gathered = coarse.row();
        private final double[][] open = {fine.row(), fine.row()};
        private final Rows.Writer r;
        private final double[] result;
        private final int from;
        private final int to;

        Restriction(Rows.Writer r, double[] result, int from, int to) {
            this.r = r;
            this.result = result;
            this.from = from;
            this.to = to;
        }

        void addPlane(int k) {
            Interpolation y = axes[1];
            int unfinished = 0;
            for (int j = fine.first(1); j < fine.end(1); j++) {
                while (unfinished < y.first(j)) {
                    finish(unfinished++, k);
                }
                r.write(j, k, row, 0);
                for (int coarseJ = y.first(j); coarseJ < y.end(j); coarseJ++) {
                    double[] sum = open[coarseJ % 2];
                    KERNELS.combine(fine.width(), sum, 0, 1, sum, 0, y.weight(j, coarseJ), row, 0);
                }
            }
            while (unfinished < y.columns()) {
                finish(unfinished++, k);
            }
        }

        private void finish(int coarseJ, int k) {
            Interpolation z = axes[2];
            gatherX.apply(open[coarseJ % 2], gathered);
            Arrays.fill(open[coarseJ % 2], 0);
            coarse.clearFixed(gathered, 0);
            for (int coarseK = Math.max(z.first(k), from); coarseK < Math.min(z.end(k), to); coarseK++) {
                if (!coarse.isFixed(coarseJ, coarseK)) {
                    int at = coarse.at(coarseJ, coarseK);
                    KERNELS.combine(coarse.width(), result, at, 1, result, at, z.weight(k, coarseK), gathered, 0);
                }
            }
        }
    }
}
