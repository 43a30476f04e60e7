package dev.resistivity.ecmg.internal.single.kernel;

import dev.resistivity.solver.internal.Vectors;

/** The fastest kernels that this JVM can run. */
public final class Fastest {
    public static final RowKernels KERNELS = Vectors.available() ? VectorRowKernels.ifFast() : new RowKernels();

    private Fastest() {}
}
