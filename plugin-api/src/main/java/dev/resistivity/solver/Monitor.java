package dev.resistivity.solver;

/** Hears how a solve is going, and can end it. Called from any thread. */
@FunctionalInterface
public interface Monitor {
    Monitor SILENT = (grid, fraction) -> {};

    /** That fraction of the work on the grid is done. */
    void progress(Grid grid, double fraction);

    /** Once this is true, the solve soon throws {@link java.util.concurrent.CancellationException}. */
    default boolean isCancelled() {
        return false;
    }
}
