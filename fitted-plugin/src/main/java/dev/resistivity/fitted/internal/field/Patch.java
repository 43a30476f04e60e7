package dev.resistivity.fitted.internal.field;

import static dev.resistivity.fitted.internal.kernel.Buffers.LEAD;

import dev.resistivity.fitted.internal.element.Element;
import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.fitted.internal.frontal.Machine;
import dev.resistivity.fitted.internal.frontal.Substitution;
import dev.resistivity.fitted.internal.kernel.Buffers;
import dev.resistivity.fitted.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * One thread's copy of the solutions U on a few cells, and room for as many rows V. Cells share most of their unknowns,
 * and the work for each pair is done once per row of the patch.
 */
final class Patch {
    /** A multiple of {@link Kernels#RUN}. */
    private static final int ROWS = 48;

    private final Space space;
    private final Element element;
    private final Machine machine;
    private final Kernels kernels;
    private final Medium medium;
    private final int lanes;
    private final int width;
    private final int stride;
    private final double[] x;
    private final double[] scratch;
    private final double[] matrix;

    private final int[] unknowns = new int[ROWS];
    private final int[] cells = new int[ROWS];

    /** For each cell, the row of each of its functions. */
    private final int[][] cellRows;

    private final int[] offsets;
    private final int[] counting;
    private final int[] allRows = new int[ROWS];
    private int rows;
    private int cellCount;

    Patch(Discretisation on, Machine machine, Medium medium, double[] buffer) {
        this.machine = machine;
        this.medium = medium;
        space = on.space();
        element = on.factorisation().cubic();
        kernels = machine.kernels();
        lanes = kernels.lanes();
        width = Substitution.width(on.tree().sourceCount());
        stride = Substitution.stride(on.tree().sourceCount(), lanes);
        x = buffer;
        scratch = element.newScratch();
        matrix = new double[element.size() * element.size() * lanes];
        cellRows = new int[ROWS][element.size()];
        offsets = new int[element.size()];
        counting = new int[element.size()];
        Arrays.setAll(counting, i -> i);
        Arrays.setAll(allRows, this::u);
    }

    /** The size of the buffer: U, V, one cell's rows more, and an entry per link. */
    static long doubles(Discretisation on, int lanes, long links) {
        return (2L * ROWS + on.space().basisSize())
                        * Substitution.stride(on.tree().sourceCount(), lanes)
                + links * lanes;
    }

    /** Takes cells from the list for as long as they fit, and returns the first that is left. */
    int take(int[] list, int from, int to) {
        rows = 0;
        cellCount = 0;
        for (int next = from; next < to; next++) {
            if (cellCount == ROWS || !add(list[next])) {
                return next;
            }
        }
        return to;
    }

    private boolean add(int cell) {
        int[] own = space.unknownsOf(cell);
        int count = rows;
        for (int i = 0; i < own.length; i++) {
            int row = 0;
            while (row < count && unknowns[row] != own[i]) {
                row++;
            }
            if (row == ROWS) {
                return false;
            } else if (row == count) {
                unknowns[count++] = own[i];
            }
            cellRows[cellCount][i] = row;
        }
        rows = count;
        cells[cellCount++] = cell;
        return true;
    }

    int cellCount() {
        return cellCount;
    }

    int cell(int i) {
        return cells[i];
    }

    private int u(int row) {
        return LEAD + row * stride;
    }

    private int v(int row) {
        return u(ROWS + row);
    }

    /** Fetches U, and clears V. */
    void load(Fields fields, int batch) {
        for (int row = 0; row < rows; row++) {
            fields.copyRow(batch, unknowns[row], x, u(row));
        }
        Buffers.clear(x, v(0), rows * stride);
    }

    /** V −= weight · A U, with A the matrix of the patch's i-th cell. */
    void subtractApplied(int i, double weight, double[] squares) {
        writeMatrix(i, squares);
        if (weight != 1) {
            for (int entry = 0; entry < matrix.length; entry++) {
                matrix[entry] *= weight;
            }
        }
        for (int function = 0; function < offsets.length; function++) {
            if (unknowns[cellRows[i][function]] != Space.GROUND) {
                applyRow(function, v(cellRows[i][function]));
            }
        }
    }

    private void writeMatrix(int i, double[] squares) {
        element.writeWhole(kernels, medium, cells[i], squares, scratch, matrix, 0);
        for (int function = 0; function < offsets.length; function++) {
            offsets[function] = u(cellRows[i][function]);
        }
    }

    private void applyRow(int function, int out) {
        int size = offsets.length;
        machine.combine(matrix, function * size * lanes, offsets, 0, size, x, 0, out, width);
    }

    private int link(int link) {
        return v(ROWS + offsets.length) + link * lanes;
    }

    void clearLinks(Links links) {
        Buffers.clear(x, link(0), links.size() * lanes);
    }

    /** Subtracts U_first·V_second from each link's entry. */
    void subtractDots(Links links) {
        for (int run = 0; run < links.first().length; run++) {
            kernels.combine(
                    x,
                    v(0) + links.second()[run] * lanes,
                    stride,
                    allRows,
                    0,
                    rows,
                    x,
                    links.first()[run] * lanes,
                    link(Kernels.RUN * run),
                    lanes,
                    Kernels.RUN);
        }
    }

    /** Adds to each pair's sum its link's entry, weighted over the lanes. */
    void weighLinks(Links links, double[] weights, double[] sums) {
        kernels.weigh(weights, x, link(0), links.ofPair(), sums);
    }

    /** V −= WU, across the sources. */
    void subtractMixed(Mixture mixture, int batch) {
        double[] weights = mixture.weights()[batch];
        int[] starts = mixture.starts();
        for (int row = 0; row < rows; row += Kernels.RUN) {
            for (int s = 0; s + 1 < starts.length; s++) {
                if (starts[s + 1] > starts[s]) {
                    kernels.combine(
                            weights,
                            starts[s] * lanes,
                            lanes,
                            mixture.partners(),
                            starts[s],
                            starts[s + 1],
                            x,
                            u(row),
                            v(row) + s * lanes,
                            stride,
                            Kernels.RUN);
                }
            }
        }
    }

    /** −Σ V_sᵀ A U_s over the sources and lanes, with A the matrix of the patch's i-th cell. */
    double negatedTrace(int i, double[] squares) {
        writeMatrix(i, squares);
        int size = offsets.length;
        int applied = v(ROWS);
        Buffers.clear(x, applied, size * stride);
        for (int function = 0; function < size; function++) {
            if (unknowns[cellRows[i][function]] != Space.GROUND) {
                applyRow(function, applied + function * stride);
            }
        }
        Buffers.clear(matrix, 0, size * lanes);
        kernels.dots(x, applied, v(0), stride, lanes, width, counting, cellRows[i], 0, size, matrix, 0);
        double trace = 0;
        for (int entry = 0; entry < size * lanes; entry++) {
            trace += matrix[entry];
        }
        return trace;
    }
}
