package dev.resistivity.ecmg.internal.single.rows;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.single.kernel.RowKernels;
import dev.resistivity.solver.Face;
import dev.resistivity.solver.Grid;
import java.util.Arrays;
import java.util.Set;

/**
 * Where a grid's nodes lie in a vector, and which of them are unknowns. Every row is padded with zeros to whole blocks,
 * and rows and planes of zeros surround the grid, so that no kernel has a tail or a case for the boundary.
 */
public final class RowLayout {
    /** The data of a large array begin 16 bytes into a cache line, so rows from here on begin on one. */
    private static final int ORIGIN = 14;

    private final Grid grid;
    private final Set<Face> fixed;
    private final int width;
    private final int planeStride;
    private final int[] first = new int[3];
    private final int[] end = new int[3];

    /** The nodes on the fixed faces have known values. */
    public RowLayout(Grid grid, Set<Face> fixed) {
        if (length(grid) > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("the grid " + grid + " has too many nodes for one array");
        }
        this.grid = grid;
        this.fixed = Set.copyOf(fixed);
        this.width = padded(grid.nodes(0));
        this.planeStride = width * (grid.nodes(1) + 1);
        Arrays.setAll(end, grid::nodes);
        for (Face face : fixed) {
            if (face.isHigh()) {
                end[face.axis()]--;
            } else {
                first[face.axis()]++;
            }
        }
    }

    /** The length of a row of so many nodes, with at least one zero after them. */
    public static int padded(int nodes) {
        return (nodes / RowKernels.BLOCK + 1) * RowKernels.BLOCK;
    }

    /** The doubles in a vector. */
    public static long length(Grid grid) {
        return 2 * ORIGIN + padded(grid.nodes(0)) * ((grid.nodes(1) + 1L) * (grid.nodes(2) + 2L) + 1);
    }

    public Grid grid() {
        return grid;
    }

    /** The same faces fixed on another grid. */
    public RowLayout on(Grid other) {
        return new RowLayout(other, fixed);
    }

    /** The same places with no node fixed, for sweeps over them all. */
    public RowLayout whole() {
        return new RowLayout(grid, Set.of());
    }

    public int width() {
        return width;
    }

    public int planeStride() {
        return planeStride;
    }

    /** Where the row (j, k) starts. */
    public int at(int j, int k) {
        return ORIGIN + (j + 1) * width + (k + 1) * planeStride;
    }

    /** The first unknown along an axis. */
    public int first(int axis) {
        return first[axis];
    }

    /** One past the last unknown along an axis. */
    public int end(int axis) {
        return end[axis];
    }

    public boolean isFixed(int j, int k) {
        return j < first[1] || j >= end[1] || k < first[2] || k >= end[2];
    }

    /** Zeroes the ends of a row where they are fixed. */
    public void clearFixed(double[] row, int at) {
        if (first[0] > 0) {
            row[at] = 0;
        }
        if (end[0] < grid.nodes(0)) {
            row[at + end[0]] = 0;
        }
    }

    public double[] vector() {
        return new double[(int) length(grid)];
    }

    /** Room for a row, with or without {@linkplain RowKernels margins}. */
    public double[] row() {
        return new double[width + 2 * RowKernels.BLOCK];
    }

    /** A vector, read as rows. */
    public Rows rows(double[] vector) {
        return () -> (j, k, out, at) -> System.arraycopy(vector, at(j, k), out, at, width);
    }

    /** a + factor b, with zeros at the ends of a row where they are fixed. */
    public Rows sum(Rows a, double factor, Rows b) {
        return () -> {
            Rows.Writer first = a.open();
            Rows.Writer second = b.open();
            double[] row = row();
            return (j, k, out, at) -> {
                first.write(j, k, out, at);
                second.write(j, k, row, 0);
                KERNELS.combine(width, out, at, 1, out, at, factor, row, 0);
                clearFixed(out, at);
            };
        };
    }

    /** A pass that works out each row, and hands it on. */
    public Sweeps.Pass reading(Rows rows, Rows.Reader reader) {
        return sums -> {
            Rows.Writer writer = rows.open();
            double[] row = row();
            return (j, k) -> {
                writer.write(j, k, row, 0);
                reader.read(j, k, row, sums);
            };
        };
    }
}
