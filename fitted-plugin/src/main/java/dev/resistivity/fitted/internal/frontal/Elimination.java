package dev.resistivity.fitted.internal.frontal;

import static dev.resistivity.fitted.internal.kernel.Buffers.LEAD;

import dev.resistivity.fitted.internal.element.Element;
import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.element.Space;
import dev.resistivity.fitted.internal.kernel.Buffers;
import dev.resistivity.fitted.internal.kernel.Kernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way up a subtree, for one order and one batch of wavenumbers. The sources' rows are eliminated with the
 * rest, which makes them y = L⁻¹f, and a pair's value f_rᵀA⁻¹f_s = y_r·y_s is summed on the way. So no column of L need
 * outlive its front.
 *
 * <p>Fronts of even and of odd depth lie on two stacks, so that a child is on top of one and its parent of the other.
 */
final class Elimination {
    private static final int FRONTS_PER_CHECK = 256;

    /**
     * What the threads of one factorisation share.
     *
     * @param values receives an entry for each of the tree's pairs
     * @param factor receives the columns of L below the diagonal, each divided by its diagonal entry
     */
    record Job(
            Element element,
            int order,
            Medium medium,
            double[] squares,
            double @Nullable [] values,
            double @Nullable [] factor) {}

    private final Tree tree;
    private final Machine machine;
    private final Kernels kernels;
    private final Panels panels;
    private final Job job;
    private final int order;
    private final int lanes;
    private final Front root;
    private final double[] stack;
    private final double[] scratch;
    private final int[] tops = new int[2];

    Elimination(Tree tree, Machine machine, Job job, Front root, double[] stack) {
        this.tree = tree;
        this.machine = machine;
        this.job = job;
        this.root = root;
        this.stack = stack;
        kernels = machine.kernels();
        panels = new Panels(machine);
        order = job.order();
        lanes = kernels.lanes();
        scratch = job.element().newScratch();
        tops[root.depth & 1] = LEAD;
        tops[~root.depth & 1] = LEAD + (int) root.ownStack * lanes;
    }

    /**
     * Leaves the root's front at the start of the stack.
     *
     * @param done subtrees, in postorder, whose roots' fronts are given instead
     */
    void run(List<Front> done, double[][] doneFronts) {
        int from = root.first;
        for (int i = 0; i < done.size(); i++) {
            Front front = done.get(i);
            run(from, front.first);
            handOn(front, doneFronts[i], 0);
            from = front.index + 1;
        }
        run(from, root.index + 1);
    }

    private void run(int from, int to) {
        for (int start = from; start < to; start += FRONTS_PER_CHECK) {
            machine.checkCancelled();
            for (int i = start, end = Math.min(start + FRONTS_PER_CHECK, to); i < end; i++) {
                process(tree.fronts[i]);
            }
        }
    }

    private int doubles(Front front) {
        int columns = front.columns(order);
        return columns * (columns + front.sources()) * lanes;
    }

    private void process(Front front) {
        int columns = front.columns(order);
        if (front.cell >= 0) {
            assemble(front, columns, tops[front.depth & 1]);
        } else {
            tops[front.depth & 1] -= doubles(front);
        }
        int at = tops[front.depth & 1];
        int skipped = front.skipped(order);
        int pivots = front.pivots - skipped;
        if (pivots > 0 && lanes == 1) {
            panels.eliminate(front, order, stack, at, job.factor(), LEAD + (int) front.factorAt);
            addValues(front, columns, pivots, at);
        } else if (pivots > 0) {
            Cholesky.eliminate(
                    machine,
                    stack,
                    at,
                    columns + front.sources(),
                    columns,
                    pivots,
                    front.edgePivots - skipped,
                    front.vertexEnd - skipped);
            addValues(front, columns, pivots, at);
            storeFactor(front, columns, pivots, at);
        }
        if (front.touchesGround) {
            dropGrounded(front, columns, at);
        }
        if (front.index != root.index) {
            handOn(front, stack, at);
        }
    }

    private void assemble(Front front, int columns, int at) {
        int branch = front.cell - tree.space.cellCount();
        if (branch < 0) {
            job.element().writeLower(kernels, job.medium(), front.cell, job.squares(), scratch, stack, at);
        } else {
            tree.space.branch(front.cell).writeLower(job.medium().conductances()[branch], columns, stack, at);
        }
        if (front.sourceTo > front.sourceFrom) {
            load(front, columns, at + columns * columns * lanes);
        }
    }

    private void load(Front front, int columns, int at) {
        int to = at;
        for (int source = front.sourceFrom; source < front.sourceTo; source++) {
            for (int j = 0; j < columns * lanes; j++) {
                stack[to++] = tree.loads[source][front.skipped(order) + j / lanes];
            }
        }
    }

    private void addValues(Front front, int columns, int pivots, int at) {
        int stride = columns * lanes;
        double[] values = job.values();
        if (values != null && front.pairTo > front.pairFrom) {
            int y = at + (columns - front.sourceFrom) * stride;
            kernels.dots(
                    stack,
                    y,
                    y,
                    stride,
                    lanes,
                    pivots,
                    tree.pairSources,
                    tree.pairReceivers,
                    front.pairFrom,
                    front.pairTo,
                    values,
                    0);
        }
    }

    private void storeFactor(Front front, int columns, int pivots, int at) {
        int stride = columns * lanes;
        double[] factor = job.factor();
        if (factor != null) {
            int to = LEAD + (int) front.factorAt * lanes;
            for (int j = 0, below = columns + front.sources() - 1; j < pivots; j++, below--) {
                kernels.divide(stack, at + j * (stride + lanes), stride, below, factor, to);
                to += below * lanes;
            }
        }
    }

    /** Grounded vertices are added to the ground's row, but grounded edges and faces must add nothing to it. */
    private void dropGrounded(Front front, int columns, int at) {
        int skipped = front.skipped(order);
        for (int j = front.vertexEnd - skipped; j < columns; j++) {
            if (front.unknowns[skipped + j] == Space.GROUND) {
                Buffers.clear(stack, at + j * columns * lanes, j * lanes);
                for (int i = j; i < columns; i++) {
                    Buffers.clear(stack, at + (i * columns + j) * lanes, lanes);
                }
            }
        }
    }

    /** Adds a front's Schur complement to its parent, which the first child sets up. */
    private void handOn(Front front, double[] f, int at) {
        Front parent = front.parent;
        if (parent == null) {
            return;
        }
        int parentColumns = parent.columns(order);
        int side = parent.depth & 1;
        if (front.first == parent.first) {
            clear(tops[side], parentColumns, parent.sources());
            tops[side] += doubles(parent);
        }
        int columns = front.columns(order);
        int pivots = front.pivots - front.skipped(order);
        int boundary = columns - pivots;
        kernels.extendAdd(
                f,
                at + pivots * (columns + 1) * lanes,
                columns * lanes,
                boundary + front.sources(),
                boundary,
                front.map,
                parent.skipped(order),
                parentColumns + front.sourceFrom - parent.sourceFrom - boundary,
                stack,
                tops[side] - doubles(parent),
                parentColumns * lanes);
    }

    private void clear(int at, int columns, int sources) {
        for (int i = 0; i < columns; i++) {
            Buffers.clear(stack, at + i * columns * lanes, (i + 1) * lanes);
        }
        Buffers.clear(stack, at + columns * columns * lanes, sources * columns * lanes);
    }
}
