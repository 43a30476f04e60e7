package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.internal.Vectors;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs each kernel on a few nodes until the JVM has compiled it. Uncompiled vector code is a hundred times slower,
 * fills the heap, and takes the cores from the compiler, so a solve does better to wait.
 */
public final class WarmUp {
    private static final int NODES = 8;
    private static final int FIRST_CALLS = 400;
    private static final int CALLS_PER_PAUSE = 20;
    private static final int KERNELS = 8;

    /** Kernels from this one on are long, so their speed tells well whether they are compiled. */
    private static final int FIRST_STENCIL = 4;

    private static final long COMPILED_NANOS = 300 * NODES;
    private static final long PAUSE_NANOS = 3_000_000;
    private static final long MOST_WAIT_NANOS = 1_000_000_000;

    private final Kernels kernels = Kernels.best();
    private final Lattice lattice = new Lattice(NODES, 2, 2, kernels.lanes());
    private final float[] a = Stencil.zero(lattice).entries();
    private final float[] x = lattice.newVector();
    private final float[] y = lattice.newVector();
    private final float[] dot = new float[8 * kernels.lanes()];
    private final int[] first = new int[NODES];
    private final float[] weights = new float[3 * NODES];

    private WarmUp() {}

    /** The JVM initialises a class once, and holds up every other thread that needs it meanwhile. */
    private static final class Once {
        static {
            new WarmUp().compile();
        }

        static void await() {}
    }

    /** Returns when the kernels are fast, or after a second's wait. Only the first call does any work. */
    public static void run() {
        if (Vectors.available()) {
            Once.await();
        }
    }

    private void compile() {
        for (int kernel = 0; kernel < KERNELS; kernel++) {
            fastest(kernel, FIRST_CALLS);
        }
        long start = System.nanoTime();
        for (boolean slow = true; slow && System.nanoTime() - start < MOST_WAIT_NANOS; ) {
            LockSupport.parkNanos(PAUSE_NANOS);
            slow = false;
            for (int kernel = 0; kernel < KERNELS; kernel++) {
                slow |= fastest(kernel, CALLS_PER_PAUSE) > COMPILED_NANOS && kernel >= FIRST_STENCIL;
            }
        }
    }

    private long fastest(int kernel, int calls) {
        long fastest = Long.MAX_VALUE;
        for (int call = 0; call < calls; call++) {
            long start = System.nanoTime();
            call(kernel);
            fastest = Math.min(fastest, System.nanoTime() - start);
        }
        return fastest;
    }

    private void call(int kernel) {
        int plane = lattice.plane();
        int from = lattice.margin();
        int to = from + NODES;
        int at = lattice.at(from);
        switch (kernel) {
            case 0 -> kernels.blend(1, x, at, 1, y, at, y, at, NODES);
            case 1 -> kernels.gather(first, weights, x, at, 1, y, at);
            case 2 -> kernels.update(dot, y, dot, x, at, NODES, dot);
            case 3 -> kernels.gram(x, at, y, at, NODES, dot);
            case 4 -> kernels.sweepUp(a, NODES, plane, y, x, from, to);
            case 5 -> kernels.sweptResidual(a, NODES, plane, x, from, to, y, at);
            case 6 -> kernels.sweepDown(a, NODES, plane, y, x, from, to, dot);
            default -> kernels.apply(a, NODES, plane, 1, x, y, from, to, dot);
        }
    }
}
