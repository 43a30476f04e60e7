package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Interpolation;
import dev.resistivity.ecmg.internal.common.LineMap;
import java.util.Arrays;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The tensor product of three 1D matrices, from one lattice to another. Threads may share it. */
final class Transfer {
    private final Lattice from;
    private final Lattice to;
    private final Interpolation alongY;
    private final Interpolation alongZ;
    private final Interpolation backAlongZ;

    /** The matrix along x, in passes of three columns. */
    private final int[][] firsts;

    private final float[][] weights;
    private final ConcurrentLinkedQueue<Buffers> spare = new ConcurrentLinkedQueue<>();

    /** Fills a buffer, from {@link Lattice#LEAD} on, with one plane of values. */
    @FunctionalInterface
    interface Planes {
        void fill(int k, float[] buffer);
    }

    private record Buffers(float[] source, float[] target, float[] row) {}

    Transfer(Interpolation[] axes, int lanes) {
        from = new Lattice(axes[0].columns(), axes[1].columns(), axes[2].columns(), lanes);
        to = new Lattice(axes[0].rows(), axes[1].rows(), axes[2].rows(), lanes);
        alongY = axes[1];
        alongZ = axes[2];
        backAlongZ = alongZ.transposed();
        LineMap x = LineMap.of(axes[0]);
        firsts = x.first();
        weights = Arrays.stream(x.weights()).map(Lattice::floats).toArray(float[][]::new);
    }

    static Transfer transposeOf(Interpolation[] axes, int lanes) {
        return new Transfer(
                new Interpolation[] {axes[0].transposed(), axes[1].transposed(), axes[2].transposed()}, lanes);
    }

    /** out = keep · out + T in. Combines planes first, which is the cheap order towards a finer lattice. */
    void expand(Team team, float[] in, float keep, float[] out) {
        team.workers().ranges(to.nz(), (first, end) -> {
            Buffers buffers = borrow();
            for (int k = first; k < end; k++) {
                int at = to.at(to.node(0, 0, k));
                int start = from.at(from.node(0, 0, 0));
                int step = from.plane() * from.lanes();
                if (isCopy(alongZ, k)) {
                    plane(team.kernels(), in, start + step * alongZ.first(k), buffers.row(), keep, out, at);
                } else {
                    for (int row = 0; row < step; row += from.nx() * from.lanes()) {
                        combine(team.kernels(), alongZ, k, in, start + row, step, buffers.source(), Lattice.LEAD + row);
                    }
                    plane(team.kernels(), buffers.source(), Lattice.LEAD, buffers.row(), keep, out, at);
                }
            }
            spare.add(buffers);
        });
    }

    /** out = T in. Reduces each plane first, which is the cheap order towards a coarser lattice. */
    void shrink(Team team, float[] in, float[] out) {
        shrink(team, in, (k, buffer) -> {}, out);
    }

    /** The same for values that are made a plane at a time and never stored whole. */
    void shrink(Team team, Planes planes, float[] out) {
        shrink(team, new float[0], planes, out);
    }

    private void shrink(Team team, float[] in, Planes planes, float[] out) {
        Kernels kernels = team.kernels();
        team.workers().ranges(to.nz(), (first, end) -> {
            Buffers buffers = borrow();
            float[] small = buffers.target();
            for (int k = alongZ.first(first); k < alongZ.end(end - 1); k++) {
                if (in.length == 0) {
                    planes.fill(k, buffers.source());
                    plane(kernels, buffers.source(), Lattice.LEAD, buffers.row(), 0, small, Lattice.LEAD);
                } else {
                    plane(kernels, in, from.at(from.node(0, 0, k)), buffers.row(), 0, small, Lattice.LEAD);
                }
                for (int c = Math.max(first, backAlongZ.first(k)); c < Math.min(end, backAlongZ.end(k)); c++) {
                    float keep = k == alongZ.first(c) ? 0 : 1;
                    float weight = (float) alongZ.weight(c, k);
                    for (int j = 0; j < to.ny(); j++) {
                        int at = to.at(to.node(0, j, c));
                        kernels.blend(weight, small, to.at(j * to.nx()), keep, out, at, out, at, to.nx());
                    }
                }
            }
            spare.add(buffers);
        });
    }

    /** Transfers one plane along y and x. */
    private void plane(Kernels kernels, float[] in, int inAt, float[] row, float keep, float[] out, int outAt) {
        int step = from.nx() * from.lanes();
        for (int j = 0; j < to.ny(); j++) {
            boolean copy = isCopy(alongY, j);
            if (!copy) {
                combine(kernels, alongY, j, in, inAt, step, row, Lattice.LEAD);
            }
            for (int pass = 0; pass < firsts.length; pass++) {
                kernels.gather(
                        firsts[pass],
                        weights[pass],
                        copy ? in : row,
                        copy ? inAt + step * alongY.first(j) : Lattice.LEAD,
                        pass == 0 ? keep : 1,
                        out,
                        outAt + j * to.nx() * to.lanes());
            }
        }
    }

    private static boolean isCopy(Interpolation matrix, int row) {
        return matrix.end(row) - matrix.first(row) == 1 && matrix.weight(row, matrix.first(row)) == 1;
    }

    /** One row of nodes, as the weighted sum of rows that lie {@code step} apart. */
    private void combine(
            Kernels kernels, Interpolation m, int row, float[] in, int at, int step, float[] out, int outAt) {
        int first = m.first(row);
        int second = Math.min(first + 1, m.end(row) - 1);
        float weight = (float) m.weight(row, first);
        float next = (float) m.weight(row, first + 1);
        kernels.blend(weight, in, at + step * first, next, in, at + step * second, out, outAt, from.nx());
        for (int c = first + 2; c < m.end(row); c++) {
            kernels.blend((float) m.weight(row, c), in, at + step * c, 1, out, outAt, out, outAt, from.nx());
        }
    }

    private Buffers borrow() {
        Buffers buffers = spare.poll();
        // A gather reads up to three nodes past a row's end, with weight zero.
        return buffers != null
                ? buffers
                : new Buffers(
                        new float[from.at(from.plane() + 3)],
                        new float[to.at(to.plane())],
                        new float[from.at(from.nx() + 3)]);
    }
}
