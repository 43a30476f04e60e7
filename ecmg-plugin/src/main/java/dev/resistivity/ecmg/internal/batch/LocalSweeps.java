package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.solver.Load;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Gauss-Seidel sweeps over the nodes near point loads. No interpolation can follow a pole's peak, so nearly all of a
 * first guess's error lies there, and a cycle would spread some of it over the whole grid.
 */
final class LocalSweeps {
    private static final int RADIUS = 5;
    private static final int SWEEPS = 6;

    /** A load on more nodes than this is no point. */
    private static final int MOST_NODES = 64;

    private LocalSweeps() {}

    /** Improves u, which has one load per lane, and overwrites the scratch vector. */
    static void run(Kernels kernels, Stencil a, List<Load.Nodal> loads, float[] u, float[] scratch) {
        Lattice lattice = a.lattice();
        BitSet near = new BitSet();
        for (Load.Nodal load : loads) {
            for (int t = 0; load.nodes().length <= MOST_NODES && t < load.nodes().length; t++) {
                surround(lattice, load.nodes()[t], near);
            }
        }
        for (int from = near.nextSetBit(0); from >= 0; from = near.nextSetBit(near.nextClearBit(from))) {
            Arrays.fill(scratch, lattice.at(from), lattice.at(near.nextClearBit(from)), 0);
        }
        lattice.add(loads, scratch);
        float[] dot = new float[lattice.lanes()];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int to = near.length(); to > 0; ) {
                int from = near.previousClearBit(to - 1) + 1;
                kernels.sweepDown(a.entries(), lattice.nx(), lattice.plane(), scratch, u, from, to, dot);
                to = near.previousSetBit(from - 1) + 1;
            }
        }
    }

    private static void surround(Lattice lattice, int node, BitSet near) {
        int i = node % lattice.nx();
        int j = node / lattice.nx() % lattice.ny();
        int k = node / lattice.plane();
        for (int z = Math.max(k - RADIUS, 0); z < Math.min(k + RADIUS + 1, lattice.nz()); z++) {
            for (int y = Math.max(j - RADIUS, 0); y < Math.min(j + RADIUS + 1, lattice.ny()); y++) {
                near.set(
                        lattice.node(Math.max(i - RADIUS, 0), y, z),
                        lattice.node(Math.min(i + RADIUS + 1, lattice.nx()), y, z));
            }
        }
    }
}
