package dev.resistivity.internal.forward.simplex;

/**
 * A connected interface: the part of level(x) = 0 where every limit is negative. Points are read from {@code x[at]}
 * on. A curved surface is followed only as well as the cells resolve it.
 */
public interface Surface {
    /** The signed distance, at least near the surface. */
    double level(double[] x, int at);

    /** Whether the level is linear. */
    boolean isFlat();

    /** Whether it takes the height above the ground in place of z. */
    default boolean isDraped() {
        return false;
    }

    /** A point of the surface that lies in the mesh; none if every cell is to be searched. */
    default double[] seed() {
        return new double[0];
    }

    /** The number of limits. */
    default int limits() {
        return 0;
    }

    /** The signed distance beyond one of the planes that bound the surface. */
    default double limit(int index, double[] x, int at) {
        throw new IndexOutOfBoundsException(index);
    }
}
