package dev.resistivity.spark.internal.driver;

import dev.resistivity.spark.internal.Cluster;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.BlockManagerId;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/** A Spark context as a cluster: problems are broadcast, and work is a job of one task each. */
final class SparkCluster implements Cluster {
    private static final long POLL_MILLIS = 100;

    /** Executors join one by one. They are counted once none has for so many polls. */
    private static final int QUIET_POLLS = 30;

    private static final int MOST_POLLS = 1800;

    private final SparkContext context;
    private int executors;

    SparkCluster(SparkContext context) {
        this.context = context;
    }

    SparkContext context() {
        return context;
    }

    @Override
    public synchronized Size size(int localThreads) {
        if (context.isLocal()) {
            return new Size(1, localThreads, Runtime.getRuntime().maxMemory());
        }
        if (executors == 0 || executors != registered()) {
            executors = awaitExecutors();
        }
        return new Size(
                executors,
                Math.max(context.defaultParallelism() / executors, 1),
                context.getConf().getSizeAsMb("spark.executor.memory", "1g") << 20);
    }

    private int registered() {
        return context.getExecutorIds().size();
    }

    private int awaitExecutors() {
        int count = 0;
        int quiet = 0;
        for (int poll = 0; poll < MOST_POLLS && (count == 0 || quiet < QUIET_POLLS) && !context.isStopped(); poll++) {
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                throw interrupted();
            }
            int now = registered();
            quiet = now == count ? quiet + 1 : 0;
            count = now;
        }
        if (count == 0) {
            throw new IllegalArgumentException("no executor has joined " + context.master()
                    + "; see that it has workers with free cores and memory, and that they can reach this machine");
        }
        return count;
    }

    @Override
    public <T> Posted<T> post(T problem) {
        return seeingSpark(
                () -> new Sent<>(JavaSparkContext.fromSparkContext(context).broadcast(new Parcel<>(problem))));
    }

    private record Sent<T>(Broadcast<Parcel<T>> broadcast) implements Posted<T> {
        @Override
        public T get() {
            return broadcast.value().content();
        }

        @Override
        public void withdraw() {
            // A context that has stopped holds nothing any more.
            if (SparkEnv.get() != null) {
                broadcast.destroy();
            }
        }
    }

    @Override
    public <T> List<Placed<T>> run(List<Placed<Work<T>>> work, BooleanSupplier cancelled) {
        List<Tuple2<Parcel<Work<T>>, Seq<String>>> placed = new ArrayList<>();
        for (Placed<Work<T>> one : work) {
            boolean free = context.isLocal() || one.executor().equals(Placed.ANYWHERE);
            placed.add(new Tuple2<>(new Parcel<>(one.item()), sequence(free ? List.of() : List.of(one.executor()))));
        }
        ClassTag<Parcel<Work<T>>> tag = ClassTag.apply(Parcel.class);
        Future<List<Parcel<Placed<T>>>> job =
                seeingSpark(() -> JavaRDD.fromRDD(context.makeRDD(sequence(placed), tag), tag)
                        .map(SparkCluster::runHere)
                        .collectAsync());
        try {
            return await(job, cancelled).stream().map(Parcel::content).toList();
        } finally {
            job.cancel(true);
        }
    }

    private static <T> Parcel<Placed<T>> runHere(Parcel<Work<T>> work) {
        BlockManagerId here = SparkEnv.get().blockManager().blockManagerId();
        // Spark reads a preferred location of this form as one executor.
        return new Parcel<>(new Placed<>(
                work.content().run(TaskContext.get()::isInterrupted),
                "executor_" + here.host() + "_" + here.executorId()));
    }

    private static <T> T await(Future<T> job, BooleanSupplier cancelled) {
        while (!cancelled.getAsBoolean()) {
            try {
                return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                // Look at the cancellation again.
            } catch (ExecutionException e) {
                throw new IllegalStateException("Spark gave up on a job", e.getCause());
            } catch (InterruptedException e) {
                throw interrupted();
            }
        }
        throw new CancellationException();
    }

    private static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException();
    }

    private static <T> Seq<T> sequence(List<T> list) {
        return CollectionConverters.asScala(list).toList();
    }

    /** Spark, and the threads that it starts, look for classes through the thread's context loader. */
    static <T> T seeingSpark(Supplier<T> call) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(SparkCluster.class.getClassLoader());
        try {
            return call.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
