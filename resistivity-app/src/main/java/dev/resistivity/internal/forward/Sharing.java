package dev.resistivity.internal.forward;

import dev.resistivity.solver.Monitor;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.Workers;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How parts that are solved at once divide the machine. A solver's way depends on its memory, so a share's does not
 * depend on the threads.
 *
 * @param atOnce how many parts are solved at a time
 * @param share what each of them may use
 */
record Sharing(int atOnce, Settings share) {
    /** Bytes in which a part of a hundred electrodes keeps all its fields. */
    static final long AMPLE = 1_500_000_000;

    private static final int MOST_SHARES = 32;

    static Sharing alone(Settings machine) {
        return new Sharing(1, machine);
    }

    static Sharing among(int parts, Settings machine) {
        int shares = (int) Math.min(Math.max(machine.memory() / AMPLE, 2), Math.min(parts, MOST_SHARES));
        int threads = machine.threads();
        int atOnce = Math.min(shares, threads);
        // Fewer parts at a time, rather than over a quarter of the threads idle.
        while (4 * (threads % atOnce) > threads) {
            atOnce--;
        }
        return new Sharing(
                atOnce, machine.withThreads(threads / atOnce).withMemory(Math.max(machine.memory() / shares, 1)));
    }

    /**
     * The results in order. After a fault no later part begins, and that of the earliest part is thrown once the
     * others have ended.
     */
    <P, R> List<R> map(List<P> parts, Function<P, R> solve) {
        Monitor monitor = share.monitor();
        var results = new AtomicReferenceArray<R>(parts.size());
        var faults = new AtomicReferenceArray<RuntimeException>(parts.size());
        AtomicInteger firstFault = new AtomicInteger(parts.size());
        try (Workers workers = new Workers(atOnce)) {
            workers.forEach(parts.size(), part -> {
                try {
                    if (monitor.isCancelled()) {
                        throw new CancellationException();
                    } else if (part < firstFault.get()) {
                        results.set(part, solve.apply(parts.get(part)));
                    }
                } catch (RuntimeException fault) {
                    faults.set(part, fault);
                    firstFault.accumulateAndGet(part, Math::min);
                }
            });
        }
        if (firstFault.get() < parts.size()) {
            throw faults.get(firstFault.get());
        }
        return IntStream.range(0, parts.size()).mapToObj(results::get).toList();
    }
}
