package dev.resistivity.spark.internal;

/** Where the driver listens. */
public final class Binding {
    public static final String LOOPBACK = "127.0.0.1";

    private Binding() {}

    /** Whether the executors of this master run in the driver's JVM. */
    public static boolean isEmbedded(String master) {
        return master.equals("local") || master.startsWith("local[");
    }

    /** Whether loopback will do. A master on another machine must be able to call back. */
    public static boolean staysOnThisMachine(String master) {
        return isEmbedded(master)
                || master.startsWith("local-cluster[")
                || master.matches("spark://(localhost|127\\.0\\.0\\.1):\\d+");
    }
}
