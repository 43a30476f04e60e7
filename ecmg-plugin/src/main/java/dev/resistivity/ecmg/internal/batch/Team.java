package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.internal.Workers;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads that work on one batch. Sums are taken plane by plane, so results do not depend on their number. */
record Team(Kernels kernels, Workers workers) {
    /** Work on the row of nodes from {@code from} to before {@code to}, which may leave a sum per lane in dot. */
    @FunctionalInterface
    interface RowTask {
        void run(int from, int to, float[] dot);
    }

    /** Runs the task on every row, in any order, and returns the sum per lane. */
    double[] eachRow(Lattice lattice, RowTask task) {
        double[][] sums = new double[lattice.nz()][];
        workers.ranges(lattice.nz(), (first, end) -> {
            for (int k = first; k < end; k++) {
                sums[k] = plane(lattice, k, 1, task, null);
            }
        });
        return total(sums);
    }

    /**
     * The same, with the effect of visiting rows in increasing (direction 1) or decreasing (−1) order. Threads take
     * planes in turn, each trailing the one before by two rows.
     */
    double[] sweep(Lattice lattice, int direction, RowTask task) {
        int planes = lattice.nz();
        double[][] sums = new double[planes][];
        Wavefront front =
                workers.threads() > 1 && lattice.plane() >= Wavefront.LEAST_PLANE ? new Wavefront(planes) : null;
        workers.limitedTo(front == null ? 1 : planes).forEach(planes, turn -> {
            int k = direction > 0 ? turn : planes - 1 - turn;
            try {
                sums[k] = plane(lattice, k, direction, task, front);
            } catch (RuntimeException | Error fault) {
                if (front != null) {
                    front.abandon();
                }
                throw fault;
            }
        });
        return total(sums);
    }

    private static double[] plane(Lattice lattice, int k, int direction, RowTask task, @Nullable Wavefront front) {
        float[] dot = new float[lattice.lanes()];
        double[] sum = new double[lattice.lanes()];
        int rows = lattice.ny();
        for (int turn = 0; turn < rows; turn++) {
            if (front != null) {
                front.await(k - direction, Math.min(turn + 2, rows));
            }
            int from = lattice.node(0, direction > 0 ? turn : rows - 1 - turn, k);
            task.run(from, from + lattice.nx(), dot);
            Lattice.accumulate(dot, sum, 0);
            if (front != null) {
                front.publish(k, turn + 1);
            }
        }
        return sum;
    }

    private static double[] total(double[][] sums) {
        double[] total = new double[sums[0].length];
        for (double[] sum : sums) {
            for (int l = 0; l < total.length; l++) {
                total[l] += sum[l];
            }
        }
        return total;
    }

    /** y = sign · Ax; returns x·y. */
    double[] apply(Stencil a, float sign, float[] x, float[] y) {
        Lattice on = a.lattice();
        return eachRow(
                on, (from, to, dot) -> kernels.apply(a.entries(), on.nx(), on.plane(), sign, x, y, from, to, dot));
    }

    /** y = s y + t x, with s and t given per lane; returns y·y. */
    double[] update(Lattice on, float[] s, float[] y, float[] t, float[] x) {
        return eachRow(on, (from, to, dot) -> kernels.update(s, y, t, x, on.at(from), to - from, dot));
    }

    /** How many rows of each plane are done. */
    private static final class Wavefront {
        /** Smaller planes are swept faster by one thread. */
        static final int LEAST_PLANE = 400;

        /** Counters lie a cache line apart. */
        private static final int SPACING = 16;

        private final AtomicIntegerArray done;
        private volatile boolean abandoned;

        Wavefront(int planes) {
            done = new AtomicIntegerArray(SPACING * planes);
        }

        void await(int plane, int rows) {
            int at = SPACING * plane;
            for (int spin = 0; at >= 0 && at < done.length() && done.get(at) < rows && !abandoned; spin++) {
                if (spin < 1000) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(1000);
                }
            }
        }

        void publish(int plane, int rows) {
            done.lazySet(SPACING * plane, rows);
        }

        void abandon() {
            abandoned = true;
        }
    }
}
