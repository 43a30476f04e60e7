package dev.resistivity.solver.internal.cluster;

import static dev.resistivity.solver.internal.Arguments.require;

import dev.resistivity.solver.Settings;

/**
 * A solver of either kind that works on other machines. It says how many parts of a survey
 * the host should give it at once, which the host would otherwise judge by its own threads and memory.
 */
public interface Distributed {
    /**
     * How parts share the machines.
     *
     * @param atOnce how many the host solves at a time, each from a thread of its own
     * @param each the settings that they are prepared with. One that needs more memory is solved later, alone
     */
    record Shares(int atOnce, Settings each) {
        public Shares {
            require(atOnce > 0, "parts need at least one share");
        }
    }

    /** The shares of so many parts, where a part alone would have these settings. */
    Shares share(int parts, Settings whole);
}
