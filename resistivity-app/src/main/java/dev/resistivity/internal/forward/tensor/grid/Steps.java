package dev.resistivity.internal.forward.tensor.grid;

/** How one grid follows another. A halving costs eight times the nodes, and a small step 2.4 or 3.4 times. */
public enum Steps {
    /** 1, 2, 4, 8, … parts to a cell. */
    HALVINGS,
    /** 1, 2, 3, 4, 6, 8, 12, … */
    SMALL,
    /** The same from cells twice as long as designed, so that the designed grid is the second. */
    SMALL_FROM_COARSER;

    public int parts(int level) {
        return this == HALVINGS || level == 0 ? 1 << level : (level % 2 == 1 ? 2 : 3) << ((level - 1) / 2);
    }

    /** How many times finer than the designed grid a level is. */
    public double refinement(int level) {
        return parts(level) / (this == SMALL_FROM_COARSER ? 2.0 : 1);
    }

    /** How many grids it takes to be as fine as so many that halve each other. */
    public int gridsFor(int halving) {
        int level = 0;
        while (refinement(level) < 1 << (halving - 1)) {
            level++;
        }
        return level + 1;
    }
}
