package dev.resistivity.internal.forward.simplex;

/** Says where cells must be smaller. */
public interface SizeFunction {
    /**
     * Whether a cell is larger than wanted.
     *
     * @param vertices the cell's coordinates, vertex by vertex
     * @param size the side of the cube that holds d! such cells
     */
    boolean isExceeded(double[] vertices, double[] centroid, double size);
}
