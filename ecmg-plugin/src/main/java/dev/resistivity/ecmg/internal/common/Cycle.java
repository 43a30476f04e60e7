package dev.resistivity.ecmg.internal.common;

/**
 * A multigrid cycle for A u = f, whatever its vectors are made of. Level 0 is the finest. If {@link #smoothBack} is
 * the transpose of {@link #smooth}, a V(1,1) cycle from zero is symmetric, as conjugate gradients require.
 */
public abstract class Cycle<F, U> {
    private final int coarsest;
    private final int visits;

    /** One visit to each coarser level makes a V(1,1) cycle, and two the W(2,1) cycle of Pan, He and Hu. */
    protected Cycle(int coarsest, int visits) {
        this.coarsest = coarsest;
        this.visits = visits;
    }

    /** Improves u, or if {@code fromZero} overwrites it. */
    protected final void cycle(int level, F f, U u, boolean fromZero) {
        if (level == coarsest) {
            solveCoarsest(f, u);
            return;
        }
        for (int sweep = 0; sweep < visits; sweep++) {
            smooth(level, f, u, fromZero && sweep == 0);
        }
        F residual = restrict(level, f, u);
        for (int visit = 0; visit < (level + 1 == coarsest ? 1 : visits); visit++) {
            cycle(level + 1, residual, correction(level), visit == 0);
        }
        prolong(level, u);
        smoothBack(level, f, u);
    }

    protected abstract void smooth(int level, F f, U u, boolean fromZero);

    /** Pᵀ(f − A u), on the next coarser level. */
    protected abstract F restrict(int level, F f, U u);

    /** The vector e that the next coarser level solves for. */
    protected abstract U correction(int level);

    /** u += P e. */
    protected abstract void prolong(int level, U u);

    protected abstract void smoothBack(int level, F f, U u);

    /** u = A⁻¹f. */
    protected abstract void solveCoarsest(F f, U u);
}
