package dev.resistivity.ecmg.internal.single.operator;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.ecmg.internal.single.kernel.RowKernels;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.ecmg.internal.single.rows.Sweeps;
import java.util.Optional;

/** For a constant β the whole matrix is β (Kx⊗(My⊗Mz) + Mx⊗(Ky⊗Mz + My⊗Kz)): two sums across rows, then one along. */
final class UniformStencil extends ScalarStencil {
    private final double beta;
    private final double[] bandsX;

    UniformStencil(RowLayout layout, Axis[] axes, double beta) {
        super(layout, axes);
        this.beta = beta;
        int band = layout.width() + RowKernels.BLOCK;
        this.bandsX = new double[4 * band];
        double[] stiffness = x.stiffnessBands;
        double[] mass = x.massBands;
        for (int i = 0; i <= x.cells(); i++) {
            bandsX[i] = beta * stiffness[3 * i + 1];
            bandsX[band + i] = beta * stiffness[3 * i];
            bandsX[2 * band + i] = beta * mass[3 * i + 1];
            bandsX[3 * band + i] = beta * mass[3 * i];
        }
    }

    /** Whether all inner rows have the same entries. */
    boolean rowsRepeat() {
        return y.isEven() && z.isEven();
    }

    @Override
    public Rows times(double[] u) {
        return () -> {
            double[] weights = new double[18];
            double[] a = layout.row();
            double[] b = layout.row();
            return (j, k, out, at) -> {
                weigh(j, k, weights);
                KERNELS.across(layout.width(), u, layout.at(j, k), layout.width(), layout.planeStride(), weights, a, b);
                KERNELS.along(layout.width(), out, at, bandsX, a, b);
            };
        };
    }

    private void weigh(int j, int k, double[] weights) {
        for (int plane = 0; plane < 3; plane++) {
            double mass = z.massBands[3 * k + plane];
            double stiffness = z.stiffnessBands[3 * k + plane];
            for (int row = 0; row < 3; row++) {
                weights[6 * plane + 2 * row] = y.massBands[3 * j + row] * mass;
                weights[6 * plane + 2 * row + 1] =
                        y.stiffnessBands[3 * j + row] * mass + y.massBands[3 * j + row] * stiffness;
            }
        }
    }

    @Override
    public Rows entries(int neighbour) {
        int band = layout.width() + RowKernels.BLOCK;
        int step = Neighbours.step(neighbour, 0);
        int start = step == 0 ? 0 : step < 0 ? band : band + 1;
        int mass = 2 * band + start;
        int row = 2 * (neighbour / 3);
        return () -> {
            double[] weights = new double[18];
            return (j, k, out, at) -> {
                weigh(j, k, weights);
                KERNELS.combine(layout.width(), out, at, weights[row], bandsX, start, weights[row + 1], bandsX, mass);
            };
        };
    }

    @Override
    void addWeighted(int j, int k, double[] weights, double[] sum) {
        KERNELS.combine(layout.width(), sum, RowKernels.BLOCK, 1, sum, RowKernels.BLOCK, beta, weights, 0);
    }

    @Override
    public Optional<RowStencil> coarsened(RowLayout coarse, Axis[] axes, Sweeps sweeps) {
        return Optional.of(new UniformStencil(coarse, axes, beta));
    }
}
