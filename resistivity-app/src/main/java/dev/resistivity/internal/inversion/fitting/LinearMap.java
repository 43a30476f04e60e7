package dev.resistivity.internal.inversion.fitting;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A matrix, known by its products with vectors. */
public interface LinearMap {
    double[] times(double[] v);

    double[] transposeTimes(double[] w);

    /** Per column, Σ (scale × entry)² over the rows; an estimate unless the entries are stored. */
    default double[] squaredColumns(double[] scales) {
        // For random signs z, the mean of (Aᵀz)² is the diagonal of AᵀA.
        int probes = 48;
        Random random = new Random(1);
        double[] sums = new double[0];
        for (int probe = 0; probe < probes; probe++) {
            double[] product = transposeTimes(Arrays.stream(scales)
                    .map(scale -> random.nextBoolean() ? scale : -scale)
                    .toArray());
            sums = probe == 0 ? new double[product.length] : sums;
            Vectors.add(sums, 1.0 / probes, Vectors.times(product, product));
        }
        return sums;
    }

    /** Some of the rows, each times a scale, of a matrix that has so many. */
    default LinearMap rows(int[] rows, double[] scales, int all) {
        return of(
                v -> {
                    double[] product = times(v);
                    double[] kept = new double[rows.length];
                    Arrays.setAll(kept, i -> scales[i] * product[rows[i]]);
                    return kept;
                },
                w -> transposeTimes(Vectors.spread(Vectors.times(scales, w), rows, all)));
    }

    default LinearMap scaledRows(double[] scales) {
        return of(v -> Vectors.times(scales, times(v)), w -> transposeTimes(Vectors.times(scales, w)));
    }

    default LinearMap scaledColumns(double[] scales) {
        return of(v -> times(Vectors.times(scales, v)), w -> Vectors.times(scales, transposeTimes(w)));
    }

    /** The matrix for unknowns of which column j takes number {@code sources[j]}. */
    default LinearMap tiedColumns(int[] sources) {
        return of(v -> times(Vectors.at(v, sources)), w -> Vectors.spread(transposeTimes(w), sources, sources.length));
    }

    static LinearMap of(UnaryOperator<double[]> forward, UnaryOperator<double[]> transposed) {
        return new LinearMap() {
            @Override
            public double[] times(double[] v) {
                return forward.apply(v);
            }

            @Override
            public double[] transposeTimes(double[] w) {
                return transposed.apply(w);
            }
        };
    }
}
