package dev.resistivity.spark.internal;

/** Where the driver listens. */
public final class Binding {
    public static final String LOOPBACK = "127.0.0.1";

    private Binding() {}

    /** Whether loopback will do. A master on another machine must be able to call back. */
    public static boolean staysOnThisMachine(String master) {
        return master.equals("local")
                || master.startsWith("local[")
                || master.startsWith("local-cluster[")
                || master.matches("spark://(localhost|127\\.0\\.0\\.1):\\d+");
    }
}
