package dev.resistivity.ecmg.internal.common;

/** A 27-point stencil numbers the neighbour at the steps (dx, dy, dz) as 13 + dx + 3 dy + 9 dz. */
public final class Neighbours {
    private Neighbours() {}

    /** The step, from −1 to 1, that leads to a neighbour along an axis. */
    public static int step(int neighbour, int axis) {
        return (axis == 0 ? neighbour : axis == 1 ? neighbour / 3 : neighbour / 9) % 3 - 1;
    }

    /** A neighbour's distance in an array whose rows and planes lie so far apart. */
    public static int offset(int neighbour, int row, int plane) {
        return step(neighbour, 0) + row * step(neighbour, 1) + plane * step(neighbour, 2);
    }

    /** The same from a cell's corner 0 to another, numbered as in {@link CellMatrix}. */
    public static int corner(int corner, int row, int plane) {
        return (corner & 1) + row * (corner >> 1 & 1) + plane * (corner >> 2);
    }

    /** The neighbour that one corner of a cell is to another. */
    public static int between(int from, int to) {
        return 13 + corner(to, 3, 9) - corner(from, 3, 9);
    }
}
