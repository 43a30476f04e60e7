package dev.resistivity.solver;

import static dev.resistivity.solver.internal.Arguments.require;

import java.io.Serializable;

/**
 * The number (f_receiver − f_counterReceiver)·(u_source − u_counterSource). Each is the index of a load, and either
 * counterpart may be {@link #NONE}.
 */
public record Measurement(int source, int counterSource, int receiver, int counterReceiver) implements Serializable {
    public static final int NONE = -1;

    public Measurement {
        require(
                source >= 0 && receiver >= 0 && counterSource >= NONE && counterReceiver >= NONE,
                "a measurement needs a source and a receiver");
    }

    /** f_receiver·u_source. */
    public static Measurement of(int source, int receiver) {
        return new Measurement(source, NONE, receiver, NONE);
    }
}
