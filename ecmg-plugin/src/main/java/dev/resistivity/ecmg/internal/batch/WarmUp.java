package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Vectors;

/** Runs each kernel on a few nodes until the JVM has reason to compile it, since uncompiled vector code crawls. */
public final class WarmUp {
    private static final int CALLS = 1000;

    private WarmUp() {}

    public static void run() {
        if (!Vectors.available()) {
            return;
        }
        Kernels kernels = Kernels.best();
        Lattice lattice = new Lattice(8, 2, 2, kernels.lanes());
        float[] a = Stencil.zero(lattice).entries();
        float[] x = lattice.newVector();
        float[] y = lattice.newVector();
        float[] dot = new float[8 * kernels.lanes()];
        int[] first = new int[4];
        int nx = lattice.nx();
        int plane = lattice.plane();
        int from = lattice.margin();
        int to = from + first.length;
        int at = lattice.at(from);
        for (int kernel = 0; kernel < 8; kernel++) {
            for (int call = 0; call < CALLS; call++) {
                switch (kernel) {
                    case 0 -> kernels.apply(a, nx, plane, 1, x, y, from, to, dot);
                    case 1 -> kernels.sweepDown(a, nx, plane, y, x, from, to, dot);
                    case 2 -> kernels.sweepUp(a, nx, plane, y, x, from, to);
                    case 3 -> kernels.sweptResidual(a, nx, plane, x, from, to, y, at);
                    case 4 -> kernels.gather(first, dot, x, at, 1, y, at);
                    case 5 -> kernels.blend(1, x, at, 1, y, at, y, at, first.length);
                    case 6 -> kernels.update(dot, y, dot, x, at, first.length, dot);
                    default -> kernels.gram(x, at, y, at, first.length, dot);
                }
            }
        }
    }
}
