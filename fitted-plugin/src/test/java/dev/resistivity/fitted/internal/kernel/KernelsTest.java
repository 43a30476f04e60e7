package dev.resistivity.fitted.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector kernels against their plain twins, at sizes that leave every kind of overhang. */
class KernelsTest {
    private static final int SIZE = 48;
    private static final int AT = 5;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 8, 13, 19})
    void withAWavenumberPerLane(int n) {
        compareAll(new VectorKernels(), n);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 9})
    void withOneMatrixInTiles(int n) {
        Tiles fast = new VectorTiles();
        int w = fast.width();
        double[] x = random.doubles(SIZE * SIZE, -1, 1).toArray();
        int[] offsets = random.ints(n + 1, 0, SIZE).toArray();
        List<BiConsumer<Tiles, double[]>> calls = List.of(
                (tiles, f) -> tiles.subtract(x, AT, 2, n, f, 3, w + 7),
                (tiles, f) -> tiles.blend(f, AT + w, 0.7, AT, -1.3, n, 3 * w),
                (tiles, f) -> tiles.combine(x, 1, offsets, 1, n + 1, f, AT, 20 * SIZE, Kernels.RUN * n));
        for (BiConsumer<Tiles, double[]> call : calls) {
            double[] plain = x.clone();
            double[] found = x.clone();
            call.accept(new PlainTiles(w), plain);
            call.accept(fast, found);
            assertFalse(Arrays.equals(plain, x));
            assertArrayEquals(plain, found, 1e-12);
        }
    }

    private void compareAll(Kernels fast, int n) {
        int w = fast.lanes();
        int stride = SIZE * w;
        double[] x = random.doubles(AT + SIZE * stride, 0.5, 1).toArray();
        double[] y = random.doubles(x.length, -1, 1).toArray();
        int[] map = random.ints(2, SIZE / 2).distinct().limit(n).toArray();
        int[] other = random.ints(n, 0, SIZE / 2).toArray();
        int[] offsets = random.ints(4L * n, 0, SIZE / 2 * stride).toArray();

        compare(fast, x, (k, f) -> k.spread(x, y, 0.3, y, map, f, AT));
        compare(fast, x, (k, f) -> k.extendAdd(y, 3, stride, n + 2, n, map, 2, SIZE / 2 - n, f, AT, stride));
        compare(fast, x, (k, f) -> k.dots(y, AT, 1, stride, w, n, map, other, n / 2, n, f, AT));
        compare(fast, x, (k, f) -> k.dots(y, AT, 1, w, stride, n, map, other, 0, n, f, AT));
        compare(fast, x, (k, f) -> k.divide(x, AT, stride, n, f, 2));
        compare(fast, x, (k, f) -> k.combine(y, 1, 2 * w, offsets, 1, n + 1, f, AT, 30 * stride, w, 8 * (1 + n % 5)));
        compare(fast, new double[n], (k, sums) -> k.weigh(x, y, AT, map, sums));
        compare(fast, new double[n], (k, sums) -> k.dipoles(x, y, AT, w, n, offsets, sums));
        for (int extra = 0; extra < 5; extra++) {
            int rows = 2 * n + extra;
            int from = n + extra / 2;
            compare(fast, x, (k, f) -> {
                k.update(f, AT, stride, n, from, rows, 2 * n);
                for (int i = 0; i < SIZE; i++) {
                    Buffers.clear(f, AT + i * stride + (i + 1) * w, (SIZE - i - 1) * w);
                }
            });
        }
        for (int lane = 0; lane < w; lane++) {
            x[AT + n * (stride + w) + lane] = 100;
            x[AT + (n + 1) * stride + n * w + lane] = -100;
        }
        compare(fast, x, (k, f) -> k.column(f, AT, stride, 2 * n + 2, n, n, 0));
        compare(fast, x, (k, f) -> k.column(f, AT, stride, 2 * n + 2, n / 2, n, 0));
        compare(fast, x, (k, f) -> k.column(f, AT, stride, 2 * n + 2, n / 2, n, n + 2 + n / 2));
    }

    private static void compare(Kernels fast, double[] start, BiConsumer<Kernels, double[]> call) {
        double[] plain = start.clone();
        double[] found = start.clone();
        call.accept(new PlainKernels(fast.lanes()), plain);
        call.accept(fast, found);
        assertFalse(Arrays.equals(plain, start) || Arrays.stream(plain).anyMatch(Double::isNaN));
        assertArrayEquals(plain, found, 1e-12);
    }
}
