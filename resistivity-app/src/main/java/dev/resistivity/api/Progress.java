package dev.resistivity.api;

/** Hears how the work goes, and can end it. Called from any thread. */
@FunctionalInterface
public interface Progress {
    /** That fraction of the solves on a grid of so many nodes is done. Grids come coarsest first, but several parts of a survey may report at once. */
    void report(int nodes, double fraction);

    /** Once this is true, the running call soon throws {@link java.util.concurrent.CancellationException}. */
    default boolean isCancelled() {
        return false;
    }
}
