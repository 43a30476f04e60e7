package dev.resistivity.internal.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Runs a few jobs side by side, taking them in order. No job outlives the call, and the first fault is thrown. */
final class Jobs implements Runnable {
    private final Queue<Runnable> waiting;
    private final Queue<Throwable> faults = new ConcurrentLinkedQueue<>();

    private Jobs(List<Runnable> jobs) {
        waiting = new ConcurrentLinkedQueue<>(jobs);
    }

    static void runAll(List<Runnable> all, int threads) {
        Jobs jobs = new Jobs(all);
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, all.size()); i++) {
            Thread thread = new Thread(jobs, "output-" + i);
            others.add(thread);
            thread.start();
        }
        jobs.run();
        boolean interrupted = false;
        for (Thread thread : others) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (jobs.faults.peek() instanceof RuntimeException fault) {
            throw fault;
        } else if (jobs.faults.peek() instanceof Error fault) {
            throw fault;
        }
    }

    @Override
    public void run() {
        try {
            for (Runnable job = waiting.poll(); job != null; job = waiting.poll()) {
                job.run();
            }
        } catch (RuntimeException | Error fault) {
            waiting.clear();
            faults.add(fault);
        }
    }
}
