package dev.resistivity.internal.forward.tensor.halfspace;

import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.forward.tensor.grid.Level;
import dev.resistivity.solver.Pairs;
import java.util.Arrays;

/**
 * What the grids make of a flat uniform earth whose tensor lies along their axes, with no 3D solve.
 *
 * <p>The matrix is Kx⊗My⊗Mz + Mx⊗Ky⊗Mz + Mx⊗My⊗Kz, so its inverse is ∫ Hx(t)⊗Hy(t)⊗Hz(t) dt over t > 0, with H the
 * {@link HeatKernel} of one axis. The trapezoid rule in ln t converges exponentially.
 */
final class SeparablePoles {
    /** In ln t. The rule's error is about exp(−π² / step). */
    private static final double STEP = 0.5;

    private SeparablePoles() {}

    static Poles on(Level level, Pairs pairs, Tensor resistivity) {
        HeatKernel[] kernels = new HeatKernel[3];
        double slowest = 0;
        double fastest = 0;
        for (int axis = 0; axis < 3; axis++) {
            kernels[axis] = new HeatKernel(level, axis, 1 / resistivity.along(axis));
            slowest += kernels[axis].slowestRate();
            fastest += kernels[axis].fastestRate();
        }
        double earliest = 1e-4 / fastest;
        double[] times = new double[(int) Math.ceil(Math.log(25 / slowest / earliest) / STEP) + 1];
        Arrays.setAll(times, t -> earliest * Math.exp(STEP * t));
        double[] weights = Arrays.stream(times).map(t -> STEP * t).toArray();
        // The kernels are constant at earlier times, whose weights sum as a geometric series.
        weights[0] /= 1 - Math.exp(-STEP);

        HeatKernel.Table x = kernels[0].new Table(times);
        HeatKernel.Table y = kernels[1].new Table(times);
        HeatKernel.Table z = kernels[2].new Table(times);
        double[] values = new double[pairs.size()];
        for (int pair = 0; pair < values.length; pair++) {
            int a = pairs.source(pair);
            int b = pairs.receiver(pair);
            values[pair] = integral(weights, x.between(a, b), y.between(a, b), z.between(a, b));
        }
        return Poles.exact(values);
    }

    private static double integral(double[] weights, double[] x, double[] y, double[] z) {
        double sum = 0;
        for (int t = 0; t < weights.length; t++) {
            sum += weights[t] * x[t] * y[t] * z[t];
        }
        return sum;
    }
}
