package dev.resistivity.ecmg.internal.single.operator;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;
import static dev.resistivity.ecmg.internal.single.kernel.RowKernels.BLOCK;

import dev.resistivity.ecmg.internal.common.Medium;
import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.ecmg.internal.single.kernel.RowKernels;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import dev.resistivity.solver.Field;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** One β per cell, kept in a vector at the place of the cell's lowest node. */
final class VaryingStencil extends ScalarStencil {
    /** Cells whose β differ by no more than this factor may be merged, and the result is within it of PᵀAP. */
    private static final double MILD_CONTRAST = 2;

    private final double[] beta;
    private final double[] modes;

    private VaryingStencil(RowLayout layout, Axis[] axes, double[] beta) {
        super(layout, axes);
        this.beta = beta;
        int n = layout.width();
        this.modes = new double[3 * n];
        for (int i = 0; i < x.cells(); i++) {
            modes[i] = x.width(i) / 4;
            modes[n + i] = x.width(i) / 4 - x.mass(i, true);
            modes[2 * n + i] = 1 / x.width(i);
        }
    }

    static VaryingStencil of(RowLayout layout, Axis[] axes, Field field, Sweeps sweeps) {
        double[] beta = layout.vector();
        sweeps.run(layout.whole(), sums -> {
            Medium.Scalars sampler = new Medium.Scalars(field, layout.grid());
            return (j, k) -> {
                if (axes[1].has(j) && axes[2].has(k)) {
                    System.arraycopy(sampler.row(j, k), 0, beta, layout.at(j, k), axes[0].cells());
                }
            };
        });
        return new VaryingStencil(layout, axes, beta);
    }

    @Override
    public Rows times(double[] u) {
        int n = layout.width();
        return () -> {
            Weights weights = new Weights();
            double[] zero = layout.row();
            double[] west = layout.row();
            double[] eastAbove = layout.row();
            double[] eastBelow = layout.row();
            return (j, k, out, at) -> {
                double[][] w = weights.round(j, k);
                int row = layout.at(j, k);
                KERNELS.cells(n, west, 0, zero, eastAbove, u, beta, row, layout.planeStride(), w[0], modes);
                KERNELS.cells(n, out, at, eastAbove, eastBelow, u, beta, row, -layout.planeStride(), w[1], modes);
                KERNELS.combine(n, out, at, 1, out, at, 1, west, 0, 1, eastBelow, BLOCK - 1);
            };
        };
    }

    @Override
    public Rows entries(int neighbour) {
        int n = layout.width();
        int stepX = Neighbours.step(neighbour, 0);
        int stepY = Neighbours.step(neighbour, 1);
        int stepZ = Neighbours.step(neighbour, 2);
        int row = Math.abs(stepY) + 2 * Math.abs(stepZ);
        double[] stiffness = layout.row();
        double[] mass = layout.row();
        for (int i = 0; i < x.cells(); i++) {
            stiffness[i] = x.stiffness(i, stepX != 0);
            mass[i] = x.mass(i, stepX != 0);
        }
        return () -> {
            Weights weights = new Weights();
            double[] unit = layout.row();
            double[] sum = layout.row();
            return (j, k, out, at) -> {
                double[][] w = weights.round(j, k);
                Arrays.fill(sum, 0);
                for (int cell = 0; cell < 4; cell++) {
                    if (stepY != (cell % 2 == 0 ? -1 : 1) && stepZ != (cell / 2 == 0 ? -1 : 1)) {
                        int first = 8 * (cell % 2) + row;
                        KERNELS.combine(n, unit, 0, w[cell / 2][first], stiffness, 0, w[cell / 2][first + 4], mass, 0);
                        addWeighted(j - cell % 2, k - cell / 2, unit, sum);
                    }
                }
                KERNELS.combine(n, out, at, stepX >= 0 ? 1 : 0, sum, BLOCK, stepX <= 0 ? 1 : 0, sum, BLOCK - 1);
            };
        };
    }

    @Override
    void addWeighted(int j, int k, double[] weights, double[] sum) {
        KERNELS.weigh(layout.width(), sum, BLOCK, 1, sum, BLOCK, 1, weights, 0, beta, layout.at(j, k));
    }

    /** Averages β by volume. */
    @Override
    public Optional<RowStencil> coarsened(RowLayout coarse, Axis[] axes, Sweeps sweeps) {
        int[] parentsX = x.parents(axes[0]);
        int[] parentsY = y.parents(axes[1]);
        int[] parentsZ = z.parents(axes[2]);
        double[] mean = coarse.vector();
        AtomicBoolean sharp = new AtomicBoolean();
        sweeps.slabs(coarse.whole(), (from, to) -> {
            for (int k = 0; k < parentsZ.length; k++) {
                for (int j = 0; j < parentsY.length && parentsZ[k] >= from && parentsZ[k] < to; j++) {
                    double share = y.width(j) / axes[1].width(parentsY[j]) * z.width(k) / axes[2].width(parentsZ[k]);
                    addShares(layout.at(j, k), share, parentsX, axes[0], mean, coarse.at(parentsY[j], parentsZ[k]));
                }
            }
            for (int k = 0; k < parentsZ.length && !sharp.get(); k++) {
                for (int j = 0; j < parentsY.length && parentsZ[k] >= from && parentsZ[k] < to; j++) {
                    if (departs(layout.at(j, k), parentsX, mean, coarse.at(parentsY[j], parentsZ[k]))) {
                        sharp.set(true);
                    }
                }
            }
        });
        return sharp.get() ? Optional.empty() : Optional.of(new VaryingStencil(coarse, axes, mean));
    }

    private void addShares(int at, double share, int[] parents, Axis coarse, double[] mean, int meanAt) {
        for (int i = 0; i < parents.length; i++) {
            mean[meanAt + parents[i]] += share * x.width(i) / coarse.width(parents[i]) * beta[at + i];
        }
    }

    private boolean departs(int at, int[] parents, double[] mean, int meanAt) {
        for (int i = 0; i < parents.length; i++) {
            double merged = mean[meanAt + parents[i]];
            if (beta[at + i] > MILD_CONTRAST * merged || merged > MILD_CONTRAST * beta[at + i]) {
                return true;
            }
        }
        return false;
    }

    /** The weights that {@link RowKernels#cells} takes, above and below. On even axes, inner rows share them. */
    private final class Weights {
        private final double[][] values = new double[2][16];
        private boolean inner;

        double[][] round(int j, int k) {
            boolean wasInner = inner;
            inner = y.isEven() && z.isEven() && j > 0 && k > 0 && y.has(j) && z.has(k);
            if (!(inner && wasInner)) {
                fill(j, k);
            }
            return values;
        }

        private void fill(int j, int k) {
            for (int cell = 0; cell < 4; cell++) {
                for (int row = 0; row < 4; row++) {
                    double massY = y.mass(j - cell % 2, row % 2 == 1);
                    double massZ = z.mass(k - cell / 2, row / 2 == 1);
                    values[cell / 2][8 * (cell % 2) + row] = massY * massZ;
                    values[cell / 2][8 * (cell % 2) + 4 + row] = y.stiffness(j - cell % 2, row % 2 == 1) * massZ
                            + massY * z.stiffness(k - cell / 2, row / 2 == 1);
                }
            }
        }
    }
}
