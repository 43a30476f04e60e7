package dev.resistivity.solver.internal;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Parallel loops. The caller works too and waits only for tasks that have begun, so loops may nest. */
public final class Workers implements AutoCloseable {
    private static final int SPINS = 2000;

    private final ExecutorService pool;
    private final int threads;

    /** A range of indices, with {@code to} left out. */
    @FunctionalInterface
    public interface Range {
        void run(int from, int to);
    }

    public Workers(int threads) {
        this(pool(Math.max(threads - 1, 1)), threads);
    }

    private Workers(ExecutorService pool, int threads) {
        this.pool = pool;
        this.threads = threads;
    }

    private static ExecutorService pool(int size) {
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(size, size, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                    Thread thread = new Thread(work, "resistivity-worker");
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    public int threads() {
        return threads;
    }

    /** A view that uses at most so many of the same threads. */
    public Workers limitedTo(int most) {
        return most >= threads ? this : new Workers(pool, Math.max(most, 1));
    }

    /** Runs tasks 0 to count − 1, begun in that order. The first fault is thrown once all begun tasks have ended. */
    public void forEach(int count, IntConsumer task) {
        if (threads == 1 || count <= 1) {
            for (int i = 0; i < count; i++) {
                task.accept(i);
            }
            return;
        }
        Loop loop = new Loop(count, task);
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            pool.execute(loop);
        }
        loop.run();
        loop.await();
    }

    /** Splits 0 to count into one range per thread. */
    public void ranges(int count, Range range) {
        int parts = Math.min(threads, count);
        forEach(parts, part -> range.run((int) ((long) count * part / parts), (int) (count * (part + 1L) / parts)));
    }

    @Override
    public void close() {
        pool.shutdown();
    }

    private static final class Loop implements Runnable {
        private final int count;
        private final IntConsumer task;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger ended = new AtomicInteger();
        private volatile @Nullable Throwable fault;

        Loop(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        @Override
        public void run() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    if (fault == null) {
                        task.accept(i);
                    }
                } catch (RuntimeException | Error e) {
                    fault = e;
                }
                if (ended.incrementAndGet() == count) {
                    LockSupport.unpark(caller);
                }
            }
        }

        void await() {
            for (int spin = 0; ended.get() < count; spin++) {
                if (spin < SPINS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park(this);
                }
            }
            Throwable thrown = fault;
            if (thrown instanceof RuntimeException e) {
                throw e;
            } else if (thrown instanceof Error e) {
                throw e;
            }
        }
    }
}
