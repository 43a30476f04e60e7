package dev.resistivity.spark.internal.driver;

import dev.resistivity.ecmg.internal.EcmgSolver;
import dev.resistivity.fitted.internal.FittedSolver;
import dev.resistivity.solver.Problem;
import dev.resistivity.spark.internal.Binding;
import dev.resistivity.spark.internal.Cluster;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;

/** Starts the Spark context, or joins the one that an embedding program has. Spark stops it when the JVM ends. */
public final class Contexts implements Cluster.Source {
    private @Nullable SparkCluster cluster;

    @Override
    public Cluster connect(Optional<String> master) {
        if (cluster == null || cluster.context().isStopped()) {
            cluster = new SparkCluster(SparkCluster.seeingSpark(() -> start(master)));
        }
        String running = cluster.context().master();
        if (master.isPresent() && !master.get().equals(running)) {
            throw new IllegalArgumentException(
                    "Spark already runs on " + running + ", so it cannot use " + master.get());
        }
        return cluster;
    }

    private static SparkContext start(Optional<String> wanted) {
        String master = wanted.orElse(System.getProperty("spark.master", "local[*]"));
        try {
            SparkContext context = SparkContext.getOrCreate(configuration(master));
            if (!context.isLocal()) {
                sendOurJars(context);
            }
            return context;
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new IllegalArgumentException("Spark does not start on " + master + ": " + e.getMessage(), e);
        }
    }

    private static SparkConf configuration(String master) {
        boolean addressGiven = System.getenv("SPARK_LOCAL_IP") != null;
        if (master.startsWith("local-cluster[") && !addressGiven) {
            throw new IllegalArgumentException(
                    "its web pages would be open to the network; set SPARK_LOCAL_IP=" + Binding.LOOPBACK);
        }
        if (!addressGiven && System.getProperty("spark.driver.host") == null && Binding.staysOnThisMachine(master)) {
            // The default of every address that Spark binds or announces.
            Utils.setCustomHostname(Binding.LOOPBACK);
        }
        return new SparkConf()
                .setMaster(master)
                // Kryo would gain nothing on a Parcel, and starts only in a JVM that opens its modules to it.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .setIfMissing("spark.app.name", "resistivity")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.driver.maxResultSize", "0")
                .setIfMissing("spark.executor.defaultJavaOptions", kernelFlags());
    }

    /** The launcher's flags for the vector kernels, which executors need as well. */
    private static String kernelFlags() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.contains("jdk.incubator.vector") || flag.startsWith("-XX:CompileCommand="))
                .collect(Collectors.joining(" "));
    }

    private static void sendOurJars(SparkContext context) {
        String sent = context.listJars().mkString(",");
        for (Class<?> part : List.of(Problem.class, EcmgSolver.class, FittedSolver.class, Cluster.class)) {
            String jar =
                    part.getProtectionDomain().getCodeSource().getLocation().toString();
            if (jar.endsWith(".jar") && !sent.contains(jar.substring(jar.lastIndexOf('/')))) {
                context.addJar(jar);
            }
        }
    }
}
