package dev.resistivity.fitted.internal.kernel;

import dev.resistivity.solver.internal.Vectors;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs the vector kernels on a few entries until the JVM has compiled them. Uncompiled vector code is a hundred times
 * slower, fills the heap, and takes the cores from the compiler, so a solve does better to wait. The calls take every
 * branch both ways, or the first real front would throw the compiled code away.
 */
public final class WarmUp {
    private static final int FACTOR_KERNELS = 5;
    private static final int KERNELS = 9;
    private static final int TILE_KERNELS = 12;
    private static final int SIZE = 8;
    private static final int CALLS_PER_PAUSE = 20;
    private static final int FIRST_CALLS = 60;
    private static final long COMPILED_NANOS = 150;
    private static final long PAUSE_NANOS = 1_000_000;
    private static final long MOST_WAIT_NANOS = 1_000_000_000;

    private final Kernels kernels = vectorKernels();
    private final Tiles tiles = vectorTiles();
    private final int lanes = kernels.lanes();
    private final int stride = SIZE * lanes;
    private final double[] ones = new double[SIZE * stride];
    private final double[] f = new double[ones.length];
    private final double[] sums = new double[4];
    private final int[] map = {1, 0, 2, 3};
    private final int[] zeros = new int[16];

    private WarmUp() {
        Arrays.fill(ones, 1);
    }

    /** The JVM initialises a class once, and holds up every other thread that needs it meanwhile. */
    private static final class Factoring {
        static {
            new WarmUp().compile(0, FACTOR_KERNELS);
        }

        static void await() {}
    }

    private static final class Substituting {
        static {
            new WarmUp().compile(FACTOR_KERNELS, KERNELS);
        }

        static void await() {}
    }

    private static final class Tiling {
        static {
            new WarmUp().compile(KERNELS, TILE_KERNELS);
        }

        static void await() {}
    }

    /** Returns when the kernels that factor are fast, or after a second's wait. Only the first call does any work. */
    public static void factoring(Kernels kernels) {
        if (!(kernels instanceof PlainKernels)) {
            Factoring.await();
        } else if (Vectors.available()) {
            Tiling.await();
        }
    }

    /** The same for the kernels that make and use whole solutions. */
    public static void substituting(Kernels kernels) {
        if (!(kernels instanceof PlainKernels)) {
            Substituting.await();
        }
    }

    static Kernels vectorKernels() {
        return new VectorKernels();
    }

    static Tiles vectorTiles() {
        return new VectorTiles();
    }

    private void compile(int from, int to) {
        long start = System.nanoTime();
        for (int kernel = from; kernel < to; kernel++) {
            fastest(kernel, FIRST_CALLS);
        }
        for (boolean slow = true; slow && System.nanoTime() - start < MOST_WAIT_NANOS; ) {
            LockSupport.parkNanos(PAUSE_NANOS);
            slow = false;
            for (int kernel = from; kernel < to; kernel++) {
                slow |= fastest(kernel, CALLS_PER_PAUSE) > COMPILED_NANOS;
            }
        }
    }

    private long fastest(int kernel, int calls) {
        long fastest = Long.MAX_VALUE;
        for (int call = 0; call < calls; call++) {
            System.arraycopy(ones, 0, f, 0, f.length);
            long start = System.nanoTime();
            call(kernel, call & 1);
            fastest = Math.min(fastest, System.nanoTime() - start);
        }
        return fastest;
    }

    private void call(int kernel, int odd) {
        switch (kernel) {
            case 0 -> kernels.update(f, 0, stride, 1 + odd, 2, 5, 5);
            case 1 -> kernels.column(f, 0, stride, 5, 2 * odd, 2, 5 * odd);
            case 2 -> kernels.extendAdd(ones, 0, stride, 3, 2, map, 0, 1, f, 0, stride);
            case 3 -> kernels.spread(ones, ones, 1, ones, map, f, 0);
            case 4 -> kernels.dots(ones, 0, 0, stride, lanes, 2, map, map, 0, 2, f, 0);
            case 5 ->
                kernels.combine(ones, 0, lanes, zeros, 0, 1 + odd, f, 0, 2 * stride, lanes, Kernels.RUN * (2 - odd));
            case 6 -> kernels.dipoles(ones, ones, 0, stride, 1 + odd, zeros, sums);
            case 7 -> kernels.divide(ones, 0, stride, 4, f, 0);
            case 8 -> kernels.weigh(ones, ones, 0, map, sums);
            case 9 -> tiles.subtract(ones, 0, 0, 1 + odd, f, 0, tiles.width());
            case 10 -> tiles.blend(f, 0, 1, lanes, 0, 1 + odd, stride);
            default ->
                tiles.combine(ones, 0, zeros, 0, 1 + odd, f, 0, stride, odd == 0 ? Kernels.RUN : 5 * Kernels.RUN);
        }
    }
}
