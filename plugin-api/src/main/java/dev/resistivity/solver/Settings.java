package dev.resistivity.solver;

import static dev.resistivity.solver.internal.Arguments.require;

import java.util.Map;

/**
 * How a solver may use the machine.
 *
 * @param threads how many threads may work at once
 * @param memory bytes that the solver may hold
 * @param options by the names in {@link ForwardSolver#options}
 * @param monitor hears of progress, and can cancel
 */
public record Settings(int threads, long memory, Map<String, String> options, Monitor monitor) {
    public Settings {
        require(threads > 0, "a solver needs at least one thread");
        require(memory > 0, "a solver needs some memory");
        options = Map.copyOf(options);
    }

    /** All cores and four fifths of the heap. */
    public static Settings defaults() {
        Runtime runtime = Runtime.getRuntime();
        return new Settings(runtime.availableProcessors(), runtime.maxMemory() / 5 * 4, Map.of(), Monitor.SILENT);
    }

    public Settings withThreads(int threads) {
        return new Settings(threads, memory, options, monitor);
    }

    public Settings withMemory(long memory) {
        return new Settings(threads, memory, options, monitor);
    }

    public Settings withOptions(Map<String, String> options) {
        return new Settings(threads, memory, options, monitor);
    }

    public Settings withMonitor(Monitor monitor) {
        return new Settings(threads, memory, options, monitor);
    }
}
