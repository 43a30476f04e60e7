package dev.resistivity.internal.inversion;

import java.util.Arrays;

/**
 * The roughness mᵀ S m = Σ (mᵢ − mⱼ)² + ε Σ mᵢ², summed over cells that share a face, with a weight on the vertical
 * pairs. Differences are per cell and not per metre, so detail fades as the cells grow. Cosines along each axis are the
 * eigenvectors of S, so it is inverted exactly.
 */
final class Smoothness {
    private final int[] shape;

    /** Per axis, the orthonormal cosines as [wave][cell]. */
    private final double[][][] cosines = new double[3][][];

    private final double[] eigenvalues;

    Smoothness(int[] shape, double verticalWeight) {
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
        // Where the data say nothing, the model returns to the reference over about the grid's length.
        double damping = Math.pow(Arrays.stream(shape).max().orElseThrow(), -2);
        eigenvalues = new double[shape[0] * shape[1] * shape[2]];
        Arrays.setAll(
                eigenvalues,
                c -> damping
                        + curvatures[0][c % shape[0]]
                        + curvatures[1][c / shape[0] % shape[1]]
                        + curvatures[2][c / (shape[0] * shape[1])]);
    }

    double roughness(double[] m) {
        double[] waves = transform(m, true);
        return Vectors.dot(waves, Vectors.times(eigenvalues, waves));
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
