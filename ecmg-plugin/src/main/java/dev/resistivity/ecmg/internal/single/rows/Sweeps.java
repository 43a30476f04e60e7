package dev.resistivity.ecmg.internal.single.rows;

import static dev.resistivity.ecmg.internal.single.kernel.Fastest.KERNELS;

import dev.resistivity.ecmg.internal.single.kernel.RowKernels;
import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.internal.Workers;
import java.util.concurrent.CancellationException;

/**
 * Visits the rows of a grid on all threads, each taking a slab of planes. Sums are formed plane by plane and added in
 * order, so no result depends on the number of threads.
 */
public final class Sweeps {
    /** Handing fewer nodes than this to another thread costs more than it saves. */
    private static final int NODES_PER_SLAB = 16_000;

    private static final int PLANES_PER_SLAB = 8;
    private static final int SLABS_PER_THREAD = 3;

    private final Workers workers;
    private final Monitor monitor;

    /** Work on each row of unknowns. */
    @FunctionalInterface
    public interface Pass {
        /** Starts on one thread, which may add to two {@linkplain RowKernels#BLOCK blocks} of sums. */
        Visitor open(double[] sums);
    }

    /** Takes the rows of one plane after another, in order. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int j, int k);
    }

    /** What a pass added to each block. */
    public record Sums(double first, double second) {}

    public Sweeps(Workers workers, Monitor monitor) {
        this.workers = workers;
        this.monitor = monitor;
    }

    public Sums run(RowLayout layout, Pass pass) {
        double[] totals = new double[2 * layout.end(2)];
        slabs(layout, (from, to) -> {
            Slab planes = new Slab(layout, pass, totals);
            for (int k = from; k < to; k++) {
                planes.visit(k);
            }
        });
        return total(totals);
    }

    /**
     * Two passes for one trip through memory: the trailing one takes a row as soon as the leading one has left that row
     * and all its neighbours. The sums are the trailing one's.
     */
    public Sums run(RowLayout layout, Pass leading, Pass trailing) {
        double[] totals = new double[2 * layout.end(2)];
        slabs(layout, (from, to) -> {
            Slab ahead = new Slab(layout, leading, new double[totals.length]);
            Slab behind = new Slab(layout, trailing, totals);
            for (int k = from; k < to; k++) {
                if (k - 1 > from) {
                    behind.follow(ahead, k);
                } else {
                    ahead.visit(k);
                }
            }
        });
        slabs(layout, (from, to) -> {
            Slab behind = new Slab(layout, trailing, totals);
            behind.visit(from);
            if (to - 1 > from) {
                behind.visit(to - 1);
            }
        });
        return total(totals);
    }

    /** Shares out the planes that hold unknowns. */
    public void slabs(RowLayout layout, Workers.Range slab) {
        slabs(layout, layout.grid().nodeCount(), slab);
    }

    /** The same for work that visits so many nodes in all. */
    void slabs(RowLayout layout, int nodes, Workers.Range slab) {
        if (monitor.isCancelled()) {
            throw new CancellationException("the solve was cancelled");
        }
        int first = layout.first(2);
        int planes = layout.end(2) - first;
        int threads = workers.threads();
        int balanced = threads * Math.max(1, Math.min(SLABS_PER_THREAD, planes / PLANES_PER_SLAB / threads));
        int count = Math.min(planes, Math.min(balanced, nodes / NODES_PER_SLAB + 1));
        workers.forEach(
                count,
                n -> slab.run(first + (int) ((long) planes * n / count), first + (int) (planes * (n + 1L) / count)));
    }

    /** Writes rows into a vector. */
    public void store(RowLayout layout, Rows rows, double[] vector) {
        run(layout, sums -> {
            Rows.Writer writer = rows.open();
            return (j, k) -> writer.write(j, k, vector, layout.at(j, k));
        });
    }

    /** The product of rows and a vector, over the rows of unknowns. */
    public double dot(RowLayout layout, Rows rows, double[] vector) {
        Rows.Reader product = (j, k, row, sums) -> KERNELS.dot(layout.width(), row, 0, vector, layout.at(j, k), sums);
        return run(layout, layout.reading(rows, product)).first();
    }

    /** The 2-norm over the unknowns. */
    public double norm(RowLayout layout, Rows rows) {
        Rows.Reader square = (j, k, row, sums) -> {
            layout.clearFixed(row, 0);
            KERNELS.dot(layout.width(), row, 0, row, 0, sums);
        };
        return Math.sqrt(run(layout, layout.reading(rows, square)).first());
    }

    /** New vectors. Touching fresh memory is slow, so the threads share that too. */
    public double[][] vectors(RowLayout layout, int count) {
        double[][] vectors = new double[count][];
        workers.forEach(count, n -> vectors[n] = layout.vector());
        return vectors;
    }

    private static Sums total(double[] totals) {
        double first = 0;
        double second = 0;
        for (int at = 0; at < totals.length; at += 2) {
            first += totals[at];
            second += totals[at + 1];
        }
        return new Sums(first, second);
    }

    /** One thread's share of a pass. */
    private static final class Slab {
        private final double[] sums = new double[2 * RowKernels.BLOCK];
        private final RowLayout layout;
        private final Visitor visitor;
        private final double[] totals;

        Slab(RowLayout layout, Pass pass, double[] totals) {
            this.layout = layout;
            this.visitor = pass.open(sums);
            this.totals = totals;
        }

        void visit(int k) {
            for (int j = layout.first(1); j < layout.end(1); j++) {
                visitor.visit(j, k);
            }
            collect(k);
        }

        /** Visits plane k − 1, a row behind another pass's visit to plane k. */
        void follow(Slab leader, int k) {
            for (int j = layout.first(1); j <= layout.end(1); j++) {
                if (j < layout.end(1)) {
                    leader.visitor.visit(j, k);
                }
                if (j > layout.first(1)) {
                    visitor.visit(j - 1, k - 1);
                }
            }
            collect(k - 1);
        }

        private void collect(int k) {
            for (int lane = 0; lane < sums.length; lane++) {
                totals[2 * k + lane / RowKernels.BLOCK] += sums[lane];
                sums[lane] = 0;
            }
        }
    }
}
