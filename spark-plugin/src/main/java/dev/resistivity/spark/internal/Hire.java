package dev.resistivity.spark.internal;

import dev.resistivity.ecmg.internal.common.Options;
import dev.resistivity.solver.Settings;
import dev.resistivity.solver.internal.cluster.Distributed;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How much of which cluster some settings ask for.
 *
 * @param tasks into which a whole survey's sources are split
 * @param isPart whether they are those of one part among many, which gets one core at a time
 * @param inner what is left for the solver on the executors
 */
record Hire(Optional<String> master, Optional<Integer> tasks, boolean isPart, Settings inner) {
    /** An option that only {@link #share} sets, by a name that no user would write. */
    private static final String PART = "(part)";

    /** The driver holds a running part's mesh and coefficients, which are about so many times less than its solve. */
    private static final int LIGHTER = 4;

    static Map<String, String> options() {
        Map<String, String> help = new TreeMap<>(Task.SOLVER.options());
        help.put("master", "Spark's master URL (default: that of spark-submit, or local[*])");
        help.put("tasks", "how many shares the sources of a whole survey are split into (default: one per executor)");
        return help;
    }

    static Hire of(Settings settings) {
        Map<String, String> own = new HashMap<>(settings.options());
        boolean isPart = own.remove(PART) != null;
        Options.requireKnown("spark", options(), own);
        Optional<String> master = Optional.ofNullable(own.remove("master"));
        Optional<Integer> tasks = Optional.ofNullable(own.remove("tasks")).map(Hire::count);
        return new Hire(master, tasks, isPart, settings.withOptions(own));
    }

    private static int count(String text) {
        if (!text.matches("[1-9][0-9]{0,5}")) {
            throw new IllegalArgumentException(
                    "the option tasks must be a whole number from 1 to 999999, not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    /** Spark gives each core one task, so a part has one core's share of an executor's heap. */
    static Distributed.Shares share(Cluster.Source clusters, int parts, Settings whole) {
        Cluster.Size size = clusters.connect(of(whole).master).size(whole.threads());
        long cores = (long) size.executors() * size.cores();
        long held = Runtime.getRuntime().maxMemory() * LIGHTER * size.cores() / size.heap();
        Map<String, String> options = new HashMap<>(whole.options());
        options.put(PART, "");
        return new Distributed.Shares(
                (int) Math.max(Math.min(Math.min(cores, held), parts), 1),
                new Settings(1, Math.max(whole.memory() / size.cores(), 1), options, whole.monitor()));
    }

    /** What each of so many tasks on an executor may use: the same part of its heap as the settings allow of this one. */
    Task.Allowance allowance(Cluster.Size size, int perExecutor) {
        double part = (double) inner.memory() / Runtime.getRuntime().maxMemory();
        return new Task.Allowance(
                isPart ? 1 : Math.max(size.cores() / perExecutor, 1),
                Math.max(Math.round(part * size.heap() / perExecutor), 1),
                inner.options());
    }

    /** A task's need, scaled so that it fits the driver's limit just if it fits its allowance. */
    long scaled(long bytes, Task.Allowance allowance) {
        return (long) Math.ceil((double) bytes / allowance.memory() * inner.memory());
    }
}
