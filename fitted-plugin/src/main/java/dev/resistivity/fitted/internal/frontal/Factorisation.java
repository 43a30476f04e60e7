package dev.resistivity.fitted.internal.frontal;

import static dev.resistivity.fitted.internal.kernel.Buffers.LEAD;

import dev.resistivity.fitted.internal.element.Element;
import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.fitted.internal.frontal.Elimination.Job;
import dev.resistivity.fitted.internal.kernel.Buffers;
import dev.resistivity.fitted.internal.kernel.WarmUp;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Factors A = LLᵀ on all threads. They take whole batches while there are enough, and else subtrees. A front always adds
 * its children in the same order, so the threads change no digit.
 */
public final class Factorisation {
    private final Tree tree;
    private final Element quadratic;
    private final Element cubic;
    private final int lanes;
    private final Buffers stacks;
    private double[] factor = {};
    private @Nullable Job kept;

    public Factorisation(Tree tree, int dimension, int lanes) {
        this.tree = tree;
        this.lanes = lanes;
        quadratic = Element.ofOrder(dimension, 2);
        cubic = Element.ofOrder(dimension, 3);
        stacks = new Buffers(stackDoubles(tree.root()));
    }

    public Element cubic() {
        return cubic;
    }

    private long stackDoubles(Front root) {
        return (root.ownStack + root.otherStack) * lanes;
    }

    private List<Front> subtrees(int threads, int batches) {
        return threads <= batches ? List.of() : tree.subtrees(3 * ((threads + batches - 1) / batches));
    }

    /** What {@link #values} holds at most, its result included. */
    public long valuesBytes(int threads, int batches) {
        int jobs = jobs(threads, batches);
        return workBytes(threads, jobs, subtrees(threads, batches))
                + 8L * lanes * tree.pairPlaces.length * (jobs + 2L * batches);
    }

    /** What {@link #factor} adds to that. */
    public long factorBytes(int threads) {
        return Buffers.bytes(tree.factorEntries() * lanes) + workBytes(threads, 0, subtrees(threads, 1));
    }

    private static int jobs(int threads, int batches) {
        return Math.min(threads, batches);
    }

    private long workBytes(int threads, int jobs, List<Front> subtrees) {
        long roots = 0;
        for (Front root : subtrees) {
            roots += 8 * root.entries() * lanes;
        }
        long bytes = jobs * Buffers.bytes(stackDoubles(tree.root())) + Math.max(jobs, 1) * roots;
        bytes += lanes == 1 ? threads * Panels.bytes(tree.mostRows()) : 0;
        return subtrees.isEmpty() ? bytes : bytes + threads * Buffers.bytes(largestStack(subtrees));
    }

    private long largestStack(List<Front> subtrees) {
        long largest = 0;
        for (Front root : subtrees) {
            largest = Math.max(largest, stackDoubles(root));
        }
        return largest;
    }

    /**
     * The values by order less 2, wavenumber and pair; null if a matrix is not positive definite.
     *
     * @param highest order that is wanted
     * @param keeps whether the {@link #factor} is made on the way, which needs a single batch
     */
    public double @Nullable [][][] values(
            Machine machine, Medium medium, double[] wavenumbers, int highest, boolean keeps) {
        WarmUp.factoring(machine.kernels());
        int batches = machine.batches(wavenumbers.length);
        List<Front> subtrees = subtrees(machine.threads(), batches);
        Buffers small = new Buffers(largestStack(subtrees));
        double[][][] values = new double[2][wavenumbers.length][];
        AtomicBoolean failed = new AtomicBoolean();
        IntConsumer task = number -> {
            int order = highest - number / batches;
            int batch = number % batches;
            double[] sums = new double[lanes * tree.pairPlaces.length];
            Job job = new Job(
                    order == 2 ? quadratic : cubic,
                    order,
                    medium,
                    machine.squares(wavenumbers, batch),
                    sums,
                    keeps && order == 3 ? room() : null);
            if (!run(machine, job, subtrees, small)) {
                failed.set(true);
            } else if (job.factor() != null) {
                kept = job;
            }
            for (int k = batch * lanes; k < Math.min((batch + 1) * lanes, wavenumbers.length); k++) {
                values[order - 2][k] = lane(sums, k % lanes);
            }
        };
        machine.workers().limitedTo(jobs(machine.threads(), batches)).forEach((highest - 1) * batches, task);
        return failed.get() ? null : values;
    }

    private double[] lane(double[] sums, int lane) {
        int[] places = tree.pairPlaces;
        double[] values = new double[places.length];
        for (int pair = 0; pair < places.length; pair++) {
            values[pair] = sums[lanes * places[pair] + lane];
        }
        return values;
    }

    /** The factor of one batch at order 3, for a {@link Substitution}. It is valid until the next call. */
    public double[] factor(Machine machine, Medium medium, double[] squares) {
        WarmUp.substituting(machine.kernels());
        if (kept == null || !kept.medium().equals(medium) || !Arrays.equals(kept.squares(), squares)) {
            Job job = new Job(cubic, 3, medium, squares, null, room());
            List<Front> subtrees = subtrees(machine.threads(), 1);
            run(machine, job, subtrees, new Buffers(largestStack(subtrees)));
            kept = job;
        }
        return factor;
    }

    /** The array for a factor, which ends the life of the one in it. */
    private double[] room() {
        kept = null;
        if (factor.length == 0) {
            factor = Buffers.allocate(tree.factorEntries() * lanes);
        }
        return factor;
    }

    /** Whether the matrices were positive definite. */
    private boolean run(Machine machine, Job job, List<Front> subtrees, Buffers small) {
        double[][] roots = new double[subtrees.size()][];
        if (!subtrees.isEmpty()) {
            machine.workers().forEach(roots.length, i -> {
                Front root = subtrees.get(i);
                double[] stack = small.borrow();
                new Elimination(tree, machine, job, root, stack).run(List.of(), roots);
                roots[i] = Arrays.copyOfRange(stack, LEAD, LEAD + (int) root.entries() * lanes);
                small.giveBack(stack);
            });
        }
        Front root = tree.root();
        double[] stack = stacks.borrow();
        new Elimination(tree, machine, job, root, stack).run(subtrees, roots);

        // Every pivot reaches the ground's diagonal, the root's last entry. One that is not positive spoils it.
        int columns = root.columns(job.order());
        boolean definite = true;
        for (int lane = 0; lane < lanes; lane++) {
            definite &= Double.isFinite(stack[LEAD + (columns * columns - 1) * lanes + lane]);
        }
        stacks.giveBack(stack);
        return definite;
    }
}
