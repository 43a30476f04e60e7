package dev.resistivity.fitted.internal.frontal;

import static dev.resistivity.fitted.internal.kernel.Buffers.LEAD;

import dev.resistivity.fitted.internal.kernel.Buffers;
import dev.resistivity.fitted.internal.kernel.Tiles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The partial Cholesky factorisation of dense fronts of one matrix, as {@link Cholesky} is that of several. Each panel
 * of columns is packed in {@link Tiles}, factored there, and taken from the rest of the front. For one thread.
 */
final class Panels {
    /** Columns per panel: a tile of them fits the first cache. It is a multiple of every tile's width. */
    private static final int COLUMNS = 96;

    /** Tiles that stay in the second cache while all rows pass them. */
    private static final int BLOCK_BYTES = 200_000;

    /** An update of so many multiplications is shared among threads. */
    private static final long SHARED_WORK = 4_000_000;

    private static final int HEIGHT = Tiles.HEIGHT;

    private final Machine machine;
    private final Tiles tiles;
    private final int width;
    private double[] packed = {};
    private final double[] edge;

    /** The front. */
    private double[] f = {};

    private int at;
    private int rows;
    private int columns;

    /** The panel's columns, and the doubles in a tile. */
    private int first;

    private int end;
    private int stride;

    /** What a row from {@link #end} on is moved by in the packing, so that it starts a tile. */
    private int padding;

    Panels(Machine machine) {
        this.machine = machine;
        tiles = machine.tiles();
        width = tiles.width();
        edge = new double[HEIGHT * width];
    }

    /** What one holds for a front of so many rows. */
    static long bytes(int rows) {
        return Buffers.bytes(2L * (rows + COLUMNS) * COLUMNS);
    }

    /**
     * Does what {@link Cholesky#eliminate} does, but leaves L in the front only for the rows below its columns.
     *
     * @param factor receives from {@code factorAt} each column of L below the diagonal, divided by its diagonal entry
     */
    void eliminate(Front front, int order, double[] stack, int start, double @Nullable [] factor, int factorAt) {
        f = stack;
        at = start;
        columns = front.columns(order);
        rows = columns + front.sources();
        int skipped = front.skipped(order);
        int pivots = front.pivots - skipped;
        for (first = 0; first < pivots; first = end) {
            end = Math.min(first + COLUMNS, pivots);
            pack();
            factorPanel(front.edgePivots - skipped, front.vertexEnd - skipped);
            for (int row = columns; row < rows; row++) {
                for (int j = first, from = place(row); j < end; j++, from += width) {
                    f[at + row * columns + j] = packed[from];
                }
            }
            for (int j = first; j < end && factor != null; j++) {
                store(j, factor, factorAt + (int) front.factorEntries(j));
            }
            update();
        }
    }

    /** Where a row's entry in the panel's first column is packed. */
    private int place(int row) {
        int slot = row - first + (row < end ? 0 : padding);
        return LEAD + slot / width * stride + slot % width;
    }

    private int tileCount() {
        return (rows - first + padding + width - 1) / width;
    }

    private void pack() {
        int count = end - first;
        padding = (width - count % width) % width;
        stride = (count + HEIGHT - 1) / HEIGHT * HEIGHT * width;
        int size = tileCount() * stride;
        if (packed.length < LEAD + size) {
            packed = Buffers.allocate(2L * size);
        }
        Buffers.clear(packed, LEAD, (count + padding) / width * stride);
        Buffers.clear(packed, LEAD + size - stride, stride);
        double[] p = packed;
        for (int row = first; row < rows; row++) {
            int from = at + row * columns + first;
            for (int stop = from + Math.min(count, row - first + 1), to = place(row);
                    from < stop;
                    from++, to += width) {
                p[to] = f[from];
            }
        }
    }

    /** Left-looking, in groups of columns as high as a product. */
    private void factorPanel(int vertexFrom, int vertexTo) {
        double[] p = packed;
        for (int j = 0; j < end - first; j++) {
            int top = LEAD + j / width * stride;
            int own = top + j % width;
            int count = tileCount() - j / width;
            for (int tile = top; j % HEIGHT == 0 && j > 0 && tile < top + count * stride; tile += stride) {
                tiles.subtract(p, own, tile, j, p, tile + j * width, width);
            }
            for (int t = j - j % HEIGHT; t < j; t++) {
                tiles.blend(p, top + j * width, 1, top + t * width, -p[own + t * width], count, stride);
            }
            double pivot = first + j < vertexFrom ? p[own + j * width] : 0;
            for (int row = first + j + 1; first + j >= vertexFrom && row < vertexTo; row++) {
                pivot -= p[place(row) + j * width];
            }
            double root = Math.sqrt(pivot);
            tiles.blend(p, top + j * width, 1 / root, top + j * width, 0, count, stride);
            p[own + j * width] = root;
        }
    }

    private void store(int j, double[] factor, int start) {
        int column = (j - first) * width;
        double inverse = 1 / packed[place(j) + column];
        int to = start;
        for (int row = j + 1; row < rows; ) {
            int slot = row - first + (row < end ? 0 : padding);
            int run = Math.min(width - slot % width, (row < end ? end : rows) - row);
            System.arraycopy(packed, place(row) + column, factor, to, run);
            row += run;
            to += run;
        }
        for (int i = start; i < to; i++) {
            factor[i] *= inverse;
        }
    }

    private void update() {
        int across = (columns - end + width - 1) / width;
        if ((long) (end - first) * (rows - end) * (columns - end) < 2 * SHARED_WORK || machine.threads() == 1) {
            int block = Math.max(1, BLOCK_BYTES / 8 / stride);
            for (int tile = 0; tile < across; tile += block) {
                update(tile, Math.min(tile + block, across), edge);
            }
            return;
        }
        int block = Math.max(1, Math.min(BLOCK_BYTES / 8 / stride, across / (4 * machine.threads())));
        machine.workers().forEach((across + block - 1) / block, task -> {
            machine.checkCancelled();
            update(task * block, Math.min((task + 1) * block, across), new double[edge.length]);
        });
    }

    /** The columns of some tiles, counted from the panel's end. */
    private void update(int from, int to, double[] spare) {
        int depth = end - first;
        int origin = place(end);
        for (int row = end + from * width; row < rows; row += HEIGHT) {
            int a = place(row);
            for (int tile = from, column = end + from * width;
                    tile < to && column < row + HEIGHT;
                    tile++, column += width) {
                int c = at + row * columns + column;
                if (column + width <= columns && row + HEIGHT <= rows) {
                    tiles.subtract(packed, a, origin + tile * stride, depth, f, c, columns);
                } else {
                    Arrays.fill(spare, 0);
                    tiles.subtract(packed, a, origin + tile * stride, depth, spare, 0, width);
                    addEdge(spare, Math.min(HEIGHT, rows - row), Math.min(width, columns - column), c);
                }
            }
        }
    }

    private void addEdge(double[] spare, int height, int length, int c) {
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < length; j++) {
                f[c + i * columns + j] += spare[i * width + j];
            }
        }
    }
}
