package dev.resistivity.spark.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Executors that run work and may die. Threads may share it. */
public interface Cluster {
    /** Finds a cluster, or throws {@link IllegalArgumentException} with the reason and the cure. */
    @FunctionalInterface
    interface Source {
        Cluster connect(Optional<String> master);
    }

    /** How many executors there are, and the cores and bytes of heap that each has. */
    record Size(int executors, int cores, long heap) {}

    /** A problem that each executor receives once, when it first asks for it. */
    interface Posted<T> extends Serializable {
        T get();

        void withdraw();
    }

    /** What an executor does. It may be done twice, or elsewhere than was wished. */
    @FunctionalInterface
    interface Work<T> extends Serializable {
        T run(BooleanSupplier cancelled);
    }

    /** Work or its result, with the executor that should do it or has; {@link #ANYWHERE} leaves the choice open. */
    record Placed<T>(T item, String executor) implements Serializable {
        public static final String ANYWHERE = "";
    }

    /** An executor that lives in this JVM is given {@code localThreads} cores. */
    Size size(int localThreads);

    <T> Posted<T> post(T problem);

    /** The results in order. Throws {@link java.util.concurrent.CancellationException} once cancelled. */
    <T> List<Placed<T>> run(List<Placed<Work<T>>> work, BooleanSupplier cancelled);
}
