package dev.resistivity.ecmg.internal.common;

/** Whether the Vector API kernels can serve. */
public final class Vectors {
    private Vectors() {}

    /** True if the JVM was started with {@code --add-modules=jdk.incubator.vector} and compiles to the top tier. */
    public static boolean available() {
        // Without the optimising compiler, vector code is far slower than plain loops.
        String mode = System.getProperty("java.vm.info", "");
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                && !mode.contains("interpreted")
                && !mode.contains("emulated-client");
    }
}
