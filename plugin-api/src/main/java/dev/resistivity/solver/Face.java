package dev.resistivity.solver;

/** A face of a grid's box. */
public enum Face {
    X_LOW(0, false),
    X_HIGH(0, true),
    Y_LOW(1, false),
    Y_HIGH(1, true),
    Z_LOW(2, false),
    Z_HIGH(2, true);

    private final int axis;
    private final boolean high;

    Face(int axis, boolean high) {
        this.axis = axis;
        this.high = high;
    }

    /** The axis that the face is normal to. */
    public int axis() {
        return axis;
    }

    /** Whether the face lies at the last node of its axis. */
    public boolean isHigh() {
        return high;
    }
}
