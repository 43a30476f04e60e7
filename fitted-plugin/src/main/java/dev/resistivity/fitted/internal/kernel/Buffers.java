package dev.resistivity.fitted.internal.kernel;

import java.util.ArrayDeque;

/** Arrays of one size whose entries lie on cache lines, lent to one task at a time. */
public final class Buffers {
    /** The first position to use. G1 starts a large array on a region, and with its header this fills 64 bytes. */
    public static final int LEAD = 6;

    /** Half a region, from which size G1 counts an array as large. */
    private static final int LARGE = 1 << 16;

    private static final double[] ZEROS = new double[1024];

    private final long doubles;
    private final ArrayDeque<double[]> idle = new ArrayDeque<>();

    public Buffers(long doubles) {
        this.doubles = doubles;
    }

    /** Room for so many doubles from {@link #LEAD} on. */
    public static double[] allocate(long doubles) {
        if (doubles > Integer.MAX_VALUE - 64) {
            throw new IllegalStateException("the mesh is too large: one array would need " + doubles + " numbers");
        }
        return new double[(int) Math.max(LEAD + doubles, LARGE)];
    }

    /** What {@link #allocate} takes. */
    public static long bytes(long doubles) {
        return 8 * Math.max(LEAD + doubles, LARGE);
    }

    /** Unlike a loop, a copy is fast before the JVM has compiled anything. */
    public static void clear(double[] x, int at, int count) {
        for (int done = 0; done < count; done += ZEROS.length) {
            System.arraycopy(ZEROS, 0, x, at + done, Math.min(ZEROS.length, count - done));
        }
    }

    /** An array with any contents. */
    public double[] borrow() {
        double[] buffer;
        synchronized (idle) {
            buffer = idle.poll();
        }
        return buffer != null ? buffer : allocate(doubles);
    }

    public void giveBack(double[] buffer) {
        synchronized (idle) {
            idle.push(buffer);
        }
    }
}
