package dev.resistivity.ecmg.internal.single.kernel;

import dev.resistivity.ecmg.internal.common.Vectors;

/** The fastest kernels that this JVM can run. */
public final class Fastest {
    public static final Kernels KERNELS = Vectors.available() ? VectorKernels.ifFast() : new PlainKernels();

    private Fastest() {}
}
