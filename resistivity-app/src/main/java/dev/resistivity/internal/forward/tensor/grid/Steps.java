package dev.resistivity.internal.forward.tensor.grid;

/** How one grid follows another. A halving costs eight times the nodes, and a small step 2.4 or 3.4 times. */
public enum Steps {
    /** 1, 2, 4, 8, … parts to a cell. */
    HALVINGS,
    /** 1, 2, 3, 4, 6, 8, 12, … */
    SMALL_FROM_ONE,
    /** The same without the first. */
    SMALL_FROM_TWO;

    public int parts(int level) {
        int place = this == SMALL_FROM_TWO ? level + 1 : level;
        return this == HALVINGS || place == 0 ? 1 << place : (place % 2 == 1 ? 2 : 3) << ((place - 1) / 2);
    }

    /** How many times finer than the first a grid is. */
    public double refinement(int level) {
        return (double) parts(level) / parts(0);
    }

    /** How many grids it takes to be as fine as so many that halve each other. */
    public int gridsFor(int halving) {
        return this == HALVINGS || halving < 2 ? halving : 2 * halving - (this == SMALL_FROM_TWO ? 1 : 2);
    }
}
