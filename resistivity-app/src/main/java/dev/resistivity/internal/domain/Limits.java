package dev.resistivity.internal.domain;

/** The sizes past which input is refused. */
public final class Limits {
    /** Bytes in a text file, after unpacking. A million rows of an instrument's widest export take about 350 MB. */
    public static final long FILE_BYTES = 512L << 20;

    /** Lines in a text file. */
    public static final int LINES = 50_000_000;

    /** Characters on one line of a survey file. */
    public static final int LINE_LENGTH = 100_000;

    public static final int ELECTRODES = 100_000;
    public static final int READINGS = 2_000_000;

    /** Metres from the origin along any axis. */
    public static final double COORDINATE = 1e9;

    /** Nodes of one mesh. */
    public static final int NODES = 100_000_000;

    private Limits() {}
}
