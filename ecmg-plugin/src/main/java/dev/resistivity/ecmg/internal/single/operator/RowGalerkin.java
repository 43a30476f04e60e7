package dev.resistivity.ecmg.internal.single.operator;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.RowTransfer;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import java.util.Arrays;

/** Forms PᵀAP for a trilinear P: along y and z on whole rows first, then along x. For one thread. */
final class RowGalerkin implements Sweeps.Visitor {
    private final RowTransfer transfer;
    private final Interpolation gatherY;
    private final Interpolation gatherZ;
    private final StoredStencil result;
    private final Rows.Writer[] entries = new Rows.Writer[RowStencil.SIZE];
    private final double[] row;
    private final int width;

    /** By neighbour, fine along x and coarse along y and z. */
    private final double[][] partial = new double[RowStencil.SIZE][];

    /** For each fine node along x: the coarse node at or before it, and the weight of the one after that. */
    private final int[] before;

    private final double[] after;

    private RowGalerkin(RowStencil fine, RowLayout layout, RowTransfer transfer, StoredStencil result) {
        this.transfer = transfer;
        this.gatherY = transfer.along(1).transposed();
        this.gatherZ = transfer.along(2).transposed();
        this.result = result;
        this.row = layout.row();
        this.width = layout.width();
        for (int neighbour = 0; neighbour < RowStencil.SIZE; neighbour++) {
            entries[neighbour] = fine.entries(neighbour).open();
            partial[neighbour] = layout.row();
        }
        Interpolation x = transfer.along(0);
        before = new int[x.rows()];
        after = new double[x.rows()];
        for (int i = 0; i < before.length; i++) {
            before[i] = x.first(i);
            after[i] = x.weight(i, before[i] + 1);
        }
    }

    static StoredStencil of(RowStencil fine, RowLayout layout, RowTransfer transfer, Sweeps sweeps) {
        StoredStencil result = new StoredStencil(transfer.coarse(), sweeps);
        sweeps.run(transfer.coarse().whole(), sums -> new RowGalerkin(fine, layout, transfer, result));
        return result;
    }

    @Override
    public void visit(int coarseJ, int coarseK) {
        for (int k = gatherZ.first(coarseK); k < gatherZ.end(coarseK); k++) {
            for (int j = gatherY.first(coarseJ); j < gatherY.end(coarseJ); j++) {
                double weight = gatherY.weight(coarseJ, j) * gatherZ.weight(coarseK, k);
                for (int neighbour = 0; neighbour < RowStencil.SIZE; neighbour++) {
                    addRow(neighbour, j, k, weight, coarseJ, coarseK);
                }
            }
        }
        for (int neighbour = RowStencil.CENTRE - 1; neighbour < RowStencil.SIZE; neighbour++) {
            coarsenAlongX(neighbour, transfer.coarse().at(coarseJ, coarseK));
            Arrays.fill(partial[neighbour], 0);
        }
    }

    private void addRow(int neighbour, int j, int k, double weight, int coarseJ, int coarseK) {
        Interpolation y = transfer.along(1);
        Interpolation z = transfer.along(2);
        int otherJ = j + Neighbours.step(neighbour, 1);
        int otherK = k + Neighbours.step(neighbour, 2);
        if (otherJ < 0 || otherJ >= y.rows() || otherK < 0 || otherK >= z.rows() || z.end(otherK) <= coarseK) {
            return;
        }
        entries[neighbour].write(j, k, row, 0);
        for (int c = z.first(otherK); c < z.end(otherK); c++) {
            for (int b = y.first(otherJ); b < y.end(otherJ); b++) {
                int middle = RowStencil.CENTRE + 3 * (b - coarseJ) + 9 * (c - coarseK);
                if (middle >= RowStencil.CENTRE) {
                    double[] sum = partial[middle + Neighbours.step(neighbour, 0)];
                    KERNELS.combine(
                            width, sum, 0, 1, sum, 0, weight * y.weight(otherJ, b) * z.weight(otherK, c), row, 0);
                }
            }
        }
    }

    private void coarsenAlongX(int neighbour, int at) {
        int step = Neighbours.step(neighbour, 0);
        double[] fine = partial[neighbour];
        for (int i = Math.max(0, -step); i < before.length - Math.max(0, step); i++) {
            int target = neighbour - step + before[i + step] - before[i];
            add(target, at + before[i], fine[i] * (1 - after[i]), after[i + step]);
            if (after[i] > 0) {
                add(target - 1, at + before[i] + 1, fine[i] * after[i], after[i + step]);
            }
        }
    }

    /** Shares a value between a coarse node's entries for one neighbour and for the next along x. */
    private void add(int neighbour, int at, double value, double next) {
        if (neighbour >= RowStencil.CENTRE) {
            result.vector(neighbour)[at] += value * (1 - next);
        }
        if (next > 0 && neighbour + 1 >= RowStencil.CENTRE) {
            result.vector(neighbour + 1)[at] += value * next;
        }
    }
}
