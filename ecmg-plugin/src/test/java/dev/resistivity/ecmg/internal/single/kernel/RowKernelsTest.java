package dev.resistivity.ecmg.internal.single.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resistivity.ecmg.internal.single.Samples;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowKernelsTest {
    private static final int ARRAYS = 7;

    /** Calls a kernel on rows of n values, in arrays long enough for any. */
    private interface Call {
        void on(RowKernels kernels, int n, double[][] v, double[] sums);
    }

    private static Map<String, Call> calls() {
        return Map.of(
                "combine", (k, n, v, sums) -> k.combine(n, v[0], 3, 0.3, v[0], 3, -1.7, v[1], 5, 2.1, v[2], 8),
                "weigh", (k, n, v, sums) -> k.weigh(n, v[0], 3, 0.3, v[1], 2, -1.7, v[2], 5, v[3], 8),
                "dot", (k, n, v, sums) -> k.dot(n, v[0], 3, v[1], 6, sums),
                "descend", (k, n, v, sums) -> k.descend(n, v[0], 3, 0.4, v[1], 6, v[2], 1, sums),
                "tridiagonal", (k, n, v, sums) -> k.tridiagonal(n, v[0], 3, v[1], 0, v[2], 1, v[3], 2, v[4], 5),
                "across",
                        (k, n, v, sums) -> {
                            Arrays.fill(v[2], 0);
                            Arrays.fill(v[3], 0);
                            k.across(n, v[0], 4 * n + 1, n, 3 * n, v[1], v[2], v[3]);
                        },
                "along", (k, n, v, sums) -> k.along(n, v[0], 3, v[1], v[2], v[3]),
                "cells",
                        (k, n, v, sums) -> {
                            k.cells(n, v[0], 3, v[6], v[1], v[2], v[3], 4 * n + 1, 3 * n, v[4], v[5]);
                            k.cells(n, v[0], n + 3, v[1], v[6], v[2], v[3], 4 * n + 1, -3 * n, v[4], v[5]);
                        },
                "relax", (k, n, v, sums) -> k.relax(n, v[0], 3, v[1], v[2], v[3], 6, v[4]));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 40, 264})
    void vectorKernelsMatchTheirPlainTwins(int n) {
        calls().forEach((name, call) -> assertThat(
                        Samples.distance(result(new VectorRowKernels(), call, n), result(new RowKernels(), call, n)))
                .as(name)
                .isBetween(0.0, 1e-12));
    }

    /** All arrays after the call, and the two sums. */
    private static double[] result(RowKernels kernels, Call call, int n) {
        Random random = new Random(n);
        double[][] v = new double[ARRAYS + 1][];
        Arrays.setAll(v, a -> random.doubles(10 * n + 40, -1, 1).toArray());
        double[] sums = random.doubles(2 * RowKernels.BLOCK).toArray();
        call.on(kernels, n, v, sums);
        v[ARRAYS] = new double[] {
            Arrays.stream(sums, 0, RowKernels.BLOCK).sum(),
            Arrays.stream(sums, RowKernels.BLOCK, sums.length).sum()
        };
        return Arrays.stream(v).flatMapToDouble(Arrays::stream).toArray();
    }
}
