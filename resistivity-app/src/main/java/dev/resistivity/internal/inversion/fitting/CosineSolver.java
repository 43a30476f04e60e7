package dev.resistivity.internal.inversion.fitting;

import java.util.Arrays;

/**
 * Inverts the {@link Smoothness} whose weights are the same all along each axis. Cosines along the axes are its
 * eigenvectors, so that takes no more memory than the model.
 */
final class CosineSolver {
    private final int[] shape;

    /** Per axis, the orthonormal cosines as [wave][cell]. */
    private final double[][][] cosines = new double[3][][];

    private final double[] eigenvalues;

    CosineSolver(int[] shape, double verticalWeight, double damping) {
        this.shape = shape.clone();
        double[][] curvatures = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int n = shape[axis];
            cosines[axis] = new double[n][n];
            curvatures[axis] = new double[n];
            for (int wave = 0; wave < n; wave++) {
                double angle = Math.PI * wave / n;
                double size = Math.sqrt((wave == 0 ? 1.0 : 2.0) / n);
                Arrays.setAll(cosines[axis][wave], i -> size * Math.cos(angle * (i + 0.5)));
                curvatures[axis][wave] = (axis == 2 ? verticalWeight : 1) * (2 - 2 * Math.cos(angle));
            }
        }
        eigenvalues = new double[shape[0] * shape[1] * shape[2]];
        Arrays.setAll(
                eigenvalues,
                c -> damping
                        + curvatures[0][c % shape[0]]
                        + curvatures[1][c / shape[0] % shape[1]]
                        + curvatures[2][c / (shape[0] * shape[1])]);
    }

    /** S⁻¹ g. */
    double[] solve(double[] g) {
        double[] waves = transform(g, true);
        Arrays.setAll(waves, c -> waves[c] / eigenvalues[c]);
        return transform(waves, false);
    }

    private double[] transform(double[] values, boolean toWaves) {
        double[] from = values;
        for (int axis = 0; axis < 3; axis++) {
            // Each pass takes the fastest axis and makes it the slowest, so three restore the order.
            int n = shape[axis];
            int rows = from.length / n;
            double[] to = new double[from.length];
            double[] sum = new double[n];
            for (int row = 0; row < rows; row++) {
                double[] line = Arrays.copyOfRange(from, row * n, (row + 1) * n);
                Arrays.fill(sum, 0);
                for (int wave = 0; wave < n; wave++) {
                    if (toWaves) {
                        sum[wave] = Vectors.dot(cosines[axis][wave], line);
                    } else {
                        Vectors.add(sum, line[wave], cosines[axis][wave]);
                    }
                }
                for (int i = 0; i < n; i++) {
                    to[row + i * rows] = sum[i];
                }
            }
            from = to;
        }
        return from;
    }
}
