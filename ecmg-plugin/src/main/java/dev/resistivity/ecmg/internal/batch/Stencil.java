package dev.resistivity.ecmg.internal.batch;

import dev.resistivity.ecmg.internal.common.Neighbours;
import dev.resistivity.solver.internal.Workers;

/**
 * A symmetric 27-point matrix, one cache line per node: the couplings to the 13 neighbours before it, then the
 * inverse diagonal, the row's sum and the diagonal.
 *
 * <p>The couplings and the row sum define the matrix; the diagonal is derived from them. Rounding to floats then
 * changes conductances by parts in 10⁷, but opens no leak to ground.
 */
record Stencil(Lattice lattice, float[] entries) {
    static final int SLOTS = 16;
    static final int COUPLINGS = 13;
    static final int WEST = 12;
    static final int INVERSE = 13;
    static final int ROW_SUM = 14;
    static final int DIAGONAL = 15;

    static Stencil zero(Lattice lattice) {
        return new Stencil(lattice, new float[Math.toIntExact(Lattice.LEAD + lattice.paddedNodes() * SLOTS)]);
    }

    static long bytes(Lattice lattice) {
        return 4 * SLOTS * lattice.paddedNodes();
    }

    /** Where a node's entries begin. */
    static int at(int node) {
        return Lattice.LEAD + SLOTS * node;
    }

    /** Where the entry for any of the 27 {@link Neighbours} lies, counted from the node's own entries. */
    int place(int slot) {
        if (slot <= COUPLINGS) {
            return slot == COUPLINGS ? DIAGONAL : slot;
        }
        return SLOTS * Neighbours.offset(slot, lattice.nx(), lattice.plane()) + 26 - slot;
    }

    /** Derives the diagonal from the couplings and row sums. */
    void completeDiagonal(Workers workers) {
        int[] above = new int[COUPLINGS];
        for (int slot = 0; slot < COUPLINGS; slot++) {
            above[slot] = place(26 - slot);
        }
        workers.forEach(lattice.nz(), k -> {
            for (int j = 0; j < lattice.ny(); j++) {
                completeRow(at(lattice.node(0, j, k)), above);
            }
        });
    }

    private void completeRow(int start, int[] above) {
        for (int c = start; c < start + SLOTS * lattice.nx(); c += SLOTS) {
            double diagonal = entries[c + ROW_SUM];
            for (int slot = 0; slot < COUPLINGS; slot++) {
                diagonal -= (double) entries[c + slot] + entries[c + above[slot]];
            }
            entries[c + DIAGONAL] = (float) diagonal;
            entries[c + INVERSE] = (float) (1 / diagonal);
        }
    }
}
