package dev.resistivity.fitted.internal.frontal;

import static dev.resistivity.fitted.internal.kernel.Buffers.LEAD;

import dev.resistivity.fitted.internal.kernel.Buffers;
import dev.resistivity.fitted.internal.kernel.Kernels;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The back substitution u = L⁻ᵀy for a range of the tree's sources, from the root down to the cells. An unknown's row
 * has an entry per source. Only the rows on the path to the cell at hand are held, so they stay in the cache.
 */
public final class Substitution {
    /** Sources that go through a front together, so that their part of its rows fits the first cache. */
    private static final int TILE = 16;

    private static final int FRONTS_PER_CHECK = 64;

    /** Takes the solutions cell by cell. Each is used by one thread. */
    @FunctionalInterface
    public interface Visitor {
        /**
         * Takes one cell or branch.
         *
         * @param rows for each function of the cell's basis, where its row starts in x
         * @param spare where the spare rows start in x
         */
        void visit(int cell, double[] x, int[] rows, int spare);
    }

    private final Tree tree;
    private final Machine machine;
    private final int sourceFrom;
    private final int sourceTo;
    private final int width;
    private final int stride;
    private final Buffers buffers;

    /** For the tree's sources from {@code sourceFrom} to before {@code sourceTo}, with spare rows for the visitors. */
    public Substitution(Tree tree, Machine machine, int sourceFrom, int sourceTo, int spareRows) {
        this.tree = tree;
        this.machine = machine;
        this.sourceFrom = sourceFrom;
        this.sourceTo = sourceTo;
        width = width(sourceTo - sourceFrom);
        stride = stride(sourceTo - sourceFrom, machine.lanes());
        buffers = new Buffers((long) (tree.slotCount() + spareRows) * stride);
    }

    /** The entries of a row that the kernels work on. */
    public static int width(int sources) {
        return (sources + Kernels.RUN - 1) / Kernels.RUN * Kernels.RUN;
    }

    /** The doubles from row to row. A row ends with an entry of zeros, which also spreads rows over the cache's sets. */
    public static int stride(int sources, int lanes) {
        return (width(sources) + (lanes == 1 ? Kernels.RUN : 1)) * lanes;
    }

    /** What each thread holds. */
    public static long bytes(Tree tree, int sources, int lanes, int spareRows) {
        return Buffers.bytes((long) (tree.slotCount() + spareRows) * stride(sources, lanes));
    }

    /** Visits the given cells, or with null all of them, once each. */
    public void run(double[] factor, int @Nullable [] cells, Supplier<Visitor> visitors) {
        boolean[] wanted = cells == null ? null : pathsTo(cells);
        int parts = Math.min(machine.threads(), tree.fronts.length);
        machine.workers().forEach(parts, part -> {
            // Backwards through a stretch of the postorder, each parent is an ancestor of its last front or comes
            // before.
            int first = tree.share(part, parts);
            int last = tree.share(part + 1, parts) - 1;
            if (last < first) {
                return;
            }
            double[] x = buffers.borrow();
            Visitor visitor = visitors.get();
            int[] rows = new int[tree.mostRows()];
            solveAncestors(tree.fronts[last], factor, x, rows);
            for (int i = last; i >= first; i--) {
                Front front = tree.fronts[i];
                if (i % FRONTS_PER_CHECK == 0) {
                    machine.checkCancelled();
                }
                if (wanted == null || wanted[i]) {
                    solve(front, factor, x, rows);
                    if (front.cell >= 0) {
                        visitor.visit(front.cell, x, rows, LEAD + tree.slotCount() * stride);
                    }
                }
            }
            buffers.giveBack(x);
        });
    }

    private boolean[] pathsTo(int[] cells) {
        boolean[] wanted = new boolean[tree.fronts.length];
        for (int cell : cells) {
            for (Front front = tree.frontOf(cell); front != null && !wanted[front.index]; front = front.parent) {
                wanted[front.index] = true;
            }
        }
        return wanted;
    }

    private void solveAncestors(Front front, double[] factor, double[] x, int[] rows) {
        Front[] path = new Front[front.depth];
        for (Front ancestor = front.parent; ancestor != null; ancestor = ancestor.parent) {
            path[ancestor.depth] = ancestor;
        }
        for (Front ancestor : path) {
            solve(ancestor, factor, x, rows);
        }
    }

    private void solve(Front front, double[] factor, double[] x, int[] rows) {
        int lanes = machine.lanes();
        int size = front.unknowns.length;
        for (int i = 0; i < size; i++) {
            rows[i] = LEAD + tree.slots[front.unknowns[i]] * stride;
        }
        int from = Math.max(front.sourceFrom, sourceFrom);
        int loaded = Math.min(front.sourceTo, sourceTo) - from;
        for (int j = 0; j < front.pivots; j++) {
            Buffers.clear(x, rows[j], stride);
            if (loaded > 0) {
                int y = column(front, j) + (size - j - 1 + from - front.sourceFrom) * lanes;
                System.arraycopy(factor, y, x, rows[j] + (from - sourceFrom) * lanes, loaded * lanes);
            }
        }
        int tile = front.pivots == 1 ? width : lanes == 1 ? 2 * TILE : TILE;
        for (int s = 0; s < width; s += tile) {
            int count = Math.min(tile, width - s);
            for (int j = front.pivots - 1; j >= 0; j--) {
                machine.combine(factor, column(front, j), rows, j + 1, size, x, s * lanes, rows[j] + s * lanes, count);
            }
        }
    }

    private int column(Front front, int j) {
        return LEAD + (int) (front.factorAt + front.factorEntries(j)) * machine.lanes();
    }
}
