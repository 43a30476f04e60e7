package dev.resistivity.solver.internal;

/** Whether the Vector API kernels can serve. */
public final class Vectors {
    private static final int TRIALS = 6;
    private static final int CALLS = 32;
    private static final long MOST_NANOS = 20_000;

    private static final boolean AVAILABLE =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && isOptimising() && hasFma();

    private Vectors() {}

    /** True if the JVM has the vector module and its top tier, and the processor has fused multiply-add. */
    public static boolean available() {
        return AVAILABLE;
    }

    /** Without the optimising compiler, vector code is far slower than plain loops. */
    private static boolean isOptimising() {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("interpreted") && !mode.contains("emulated-client");
    }

    /**
     * Without the instruction, the JVM computes these sums in decimals of thousands of digits, which takes milliseconds
     * in place of a microsecond. Asking it for UseFMA would load the management classes at every start.
     */
    private static boolean hasFma() {
        for (int trial = 0; trial < TRIALS; trial++) {
            double sum = 1e300;
            long start = System.nanoTime();
            for (int call = 0; call < CALLS; call++) {
                sum = Math.fma(3e-300, 7e-300, sum);
            }
            if (System.nanoTime() - start < MOST_NANOS && sum > 0) {
                return true;
            }
        }
        return false;
    }
}
