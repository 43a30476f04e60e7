package dev.resistivity.ecmg.internal.common;

/** A 27-point stencil numbers the neighbour at the steps (dx, dy, dz) as 13 + dx + 3 dy + 9 dz. */
public final class Neighbours {
    private Neighbours() {}

    /** The step, from −1 to 1, that leads to a neighbour along an axis. */
    public static int step(int neighbour, int axis) {
        return (axis == 0 ? neighbour : axis == 1 ? neighbour / 3 : neighbour / 9) % 3 - 1;
    }
}
