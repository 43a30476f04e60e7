package dev.resistivity.ecmg.internal.single.operator;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.single.kernel.RowKernels;
import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import java.util.Arrays;

/**
 * The matrix of −∇·(β∇u) for a scalar β on an unshifted grid. It is never stored: a cell's share is β (Kx⊗My⊗Mz +
 * Mx⊗Ky⊗Mz + Mx⊗My⊗Kz), from the matrices of the {@linkplain Axis axes}.
 */
abstract sealed class ScalarStencil implements RowStencil permits UniformStencil, VaryingStencil {
    final RowLayout layout;
    final Axis x;
    final Axis y;
    final Axis z;

    ScalarStencil(RowLayout layout, Axis[] axes) {
        this.layout = layout;
        this.x = axes[0];
        this.y = axes[1];
        this.z = axes[2];
    }

    /** Adds β times the weights, for the row of cells (j, k), to a margined row. */
    abstract void addWeighted(int j, int k, double[] weights, double[] sum);

    /** Each node takes the largest eigenvalue of each of its cells. */
    @Override
    public Rows majorant() {
        return () -> {
            double[] largest = layout.row();
            double[] sum = layout.row();
            boolean alike = y.isEven() && z.isEven();
            largestEigenvalues(0, 0, largest);
            return (j, k, out, at) -> {
                Arrays.fill(sum, 0);
                for (int cell = 0; cell < 4; cell++) {
                    int cellJ = j - cell % 2;
                    int cellK = k - cell / 2;
                    if (y.has(cellJ) && z.has(cellK)) {
                        if (!alike) {
                            largestEigenvalues(cellJ, cellK, largest);
                        }
                        addWeighted(cellJ, cellK, largest, sum);
                    }
                }
                KERNELS.combine(layout.width(), out, at, 1, sum, RowKernels.BLOCK, 1, sum, RowKernels.BLOCK - 1);
            };
        };
    }

    /** Along each axis, K and M share the eigenvectors (1, 1), called level here, and (1, −1), called tilted. */
    private void largestEigenvalues(int j, int k, double[] largest) {
        double levelY = y.width(j) / 2;
        double levelZ = z.width(k) / 2;
        double tiltedY = levelY - 2 * y.mass(j, true);
        double tiltedZ = levelZ - 2 * z.mass(k, true);
        double stiffY = 2 / y.width(j);
        double stiffZ = 2 / z.width(k);
        double both = stiffY * tiltedZ + tiltedY * stiffZ;
        double across = Math.max(Math.max(stiffY * levelZ, levelY * stiffZ), both);
        for (int i = 0; i < x.cells(); i++) {
            double level = x.width(i) / 2;
            double tilted = level - 2 * x.mass(i, true);
            double stiff = 1 / level;
            double withY = (stiff * tiltedY + tilted * stiffY) * levelZ;
            double withZ = (stiff * tiltedZ + tilted * stiffZ) * levelY;
            double withBoth = stiff * tiltedY * tiltedZ + tilted * both;
            largest[i] = Math.max(
                    Math.max(level * across, stiff * levelY * levelZ), Math.max(Math.max(withY, withZ), withBoth));
        }
    }
}
